// An open search file, with SQLite's errors turned into messages that name the file and the cause.
#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

#include <memory>
#include <optional>

#include "storage/files.h"

namespace postage {

[[noreturn]] void throwExplained(const SQLite::Exception& error, const Path& path);

template <typename Work>
auto explainingErrors(const Path& path, const Work& work) {
  try {
    return work();
  } catch (const SQLite::Exception& error) {
    throwExplained(error, path);
  }
}

class Connection {
 public:
  enum class Access { kRead, kWrite };

  // For reading, this checks the file first, and leaves it and its folder as they were.
  Connection(const Path& path, Access access);

  template <typename Work>
  auto use(const Work& work) const {
    return explainingErrors(path_, [&] { return work(*db_); });
  }

 private:
  void openForReading();
  void openCopy();
  void checkPages();

  Path path_;
  std::optional<TemporaryFolder> copy_;
  std::unique_ptr<SQLite::Database> db_;
};

}  // namespace postage
