#include "storage/connection.h"

#include <fmt/format.h>
#include <sqlite3.h>

#include "storage/schema.h"

namespace postage {
namespace {

namespace fs = std::filesystem;

constexpr int kReaderPatienceMs = 10'000;
// Checking every page of a larger file would make `status` slow. Damage then shows when it is reached.
constexpr std::uintmax_t kLargestFileChecked = 64 << 20;

std::string immutableUri(const Path& path) {
  std::string uri = "file:";
  for (const char c : fs::absolute(path).string()) uri += c == '/' ? "/" : fmt::format("%{:02x}", std::uint8_t(c));
  return uri + "?immutable=1";
}

}  // namespace

void throwExplained(const SQLite::Exception& error, const Path& path) {
  const std::string name = path.string();
  switch (error.getErrorCode() & 255) {
    case SQLITE_NOTADB:
      throw InputError(name + " is not a postage database: it is not an SQLite file, or its start is corrupt");
    case SQLITE_CORRUPT:
      throw InputError(name + " is corrupt or truncated: " + error.what());
    case SQLITE_ERROR:
      throw InputError(name + " is damaged: " + error.what());
    case SQLITE_CANTOPEN:
      throw InputError("cannot open " + name + ": " + error.what());
    case SQLITE_BUSY:
      throw StorageError(name + " is locked by another program; the work since the last checkpoint is not saved");
    default:
      throw StorageError(fmt::format(
          "cannot write {}: {}. It holds the last checkpoint; once there is room, run the same command to resume", name,
          error.what()));
  }
}

Connection::Connection(const Path& path, Access access) : path_(path) {
  explainingErrors(path, [&] {
    if (access == Access::kRead) return openForReading();
    db_ = std::make_unique<SQLite::Database>(companionOf(path, "").string(), SQLite::OPEN_READWRITE);
  });
}

void Connection::openForReading() {
  std::error_code error;
  if (!fs::exists(path_, error)) throw InputError(path_.string() + ": " + (error ? error.message() : "no such file"));
  if (!fs::is_regular_file(path_)) throw InputError(path_.string() + " is not a postage database: it is not a file");
  if (!holdsData(path_)) throw InputError(path_.string() + " is not a postage database: it is empty");

  const std::string name = companionOf(path_, "");
  const bool hasLog = fs::exists(name + "-wal") || fs::exists(name + "-journal");
  if (hasLog) {
    db_ = std::make_unique<SQLite::Database>(name, SQLite::OPEN_READONLY, kReaderPatienceMs);
  } else if (whyNotWritable(path_).empty()) {
    // Reading makes an empty log, which only a connection that could write takes away again.
    db_ = std::make_unique<SQLite::Database>(name, SQLite::OPEN_READWRITE, kReaderPatienceMs);
    db_->exec("PRAGMA query_only = ON");
  } else {
    db_ = std::make_unique<SQLite::Database>(immutableUri(path_), SQLite::OPEN_READONLY | SQLite::OPEN_URI);
  }
  const int outcome = db_->tryExec("PRAGMA application_id") & 255;
  if (hasLog && (outcome == SQLITE_CANTOPEN || outcome == SQLITE_READONLY)) openCopy();
  checkFormat(*db_, path_);
  checkPages();
}

// What a crash left has to be recovered before it can be read, and a reader must not do that to the original.
void Connection::openCopy() {
  db_.reset();
  const Path copy = copy_.emplace().path() / "copy";
  for (const std::string suffix : {"", "-wal", "-journal"}) {
    if (!fs::exists(companionOf(path_, suffix))) continue;
    fs::copy_file(companionOf(path_, suffix), companionOf(copy, suffix));
    fs::permissions(companionOf(copy, suffix), fs::perms::owner_write, fs::perm_options::add);
  }
  db_ = std::make_unique<SQLite::Database>(copy.string(), SQLite::OPEN_READWRITE);
}

void Connection::checkPages() {
  const std::uintmax_t size = fs::file_size(path_);
  if (size % db_->execAndGet("PRAGMA page_size").getInt() != 0 && !fs::exists(companionOf(path_, "-wal"))) {
    throw SQLite::Exception("it ends in the middle of a page", SQLITE_CORRUPT);
  }
  if (size <= kLargestFileChecked && db_->execAndGet("PRAGMA quick_check(1)").getString() != "ok") {
    throw SQLite::Exception("it fails SQLite's check of its pages", SQLITE_CORRUPT);
  }
}

}  // namespace postage
