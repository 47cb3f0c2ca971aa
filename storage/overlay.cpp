#include "storage/overlay.h"

#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <vector>

namespace postage {
namespace {

sqlite3_vfs* realSystem() {
  static sqlite3_vfs* const kReal = sqlite3_vfs_find(nullptr);
  return kReal;
}

// The real file, if there is one, under the blocks that were written.
class LayeredFile {
 public:
  LayeredFile(const char* name, int kind) : room_(realSystem()->szOsFile / sizeof(std::max_align_t) + 1) {
    if (name != nullptr &&
        realSystem()->xOpen(realSystem(), name, real(), kind | SQLITE_OPEN_READONLY, nullptr) == SQLITE_OK)
      real()->pMethods->xFileSize(real(), &realSize_);
    size_ = realSize_;
  }
  ~LayeredFile() {
    if (real()->pMethods != nullptr) real()->pMethods->xClose(real());
  }
  LayeredFile(const LayeredFile&) = delete;
  LayeredFile& operator=(const LayeredFile&) = delete;

  [[nodiscard]] bool isReal() { return real()->pMethods != nullptr; }
  [[nodiscard]] sqlite3_int64 size() const { return size_; }

  int read(char* to, int count, sqlite3_int64 offset) {
    if (const int outcome = readReal(to, count, offset); outcome != SQLITE_OK) return outcome;
    for (auto block = written_.lower_bound(offset - kSize + 1);
         block != written_.end() && block->first < offset + count; ++block) {
      const sqlite3_int64 from = std::max(offset, block->first);
      std::copy_n(&block->second[from - block->first], std::min(offset + count, block->first + kSize) - from,
                  to + (from - offset));
    }
    return offset + count > size_ ? SQLITE_IOERR_SHORT_READ : SQLITE_OK;
  }

  int write(const char* from, int count, sqlite3_int64 offset) {
    for (sqlite3_int64 start = offset / kSize * kSize; start < offset + count; start += kSize) {
      const auto [block, isNew] = written_.try_emplace(start);
      if (const int outcome = isNew ? readReal(block->second.data(), kSize, start) : SQLITE_OK; outcome != SQLITE_OK)
        return outcome;
      const sqlite3_int64 at = std::max(offset, start);
      std::copy_n(from + (at - offset), std::min(offset + count, start + kSize) - at, &block->second[at - start]);
    }
    size_ = std::max(size_, offset + count);
    return SQLITE_OK;
  }

  // SQLite cuts a file only between pages.
  void truncate(sqlite3_int64 size) {
    written_.erase(written_.lower_bound(size), written_.end());
    realSize_ = std::min(realSize_, size);
    size_ = size;
  }

 private:
  static constexpr int kSize = 512;  // of a block: the least that a page can have

  sqlite3_file* real() { return reinterpret_cast<sqlite3_file*>(room_.data()); }

  int readReal(char* to, int count, sqlite3_int64 offset) {
    std::memset(to, 0, count);
    const auto present = static_cast<int>(std::clamp<sqlite3_int64>(realSize_ - offset, 0, count));
    return present == 0 ? SQLITE_OK : real()->pMethods->xRead(real(), to, present, offset);
  }

  std::vector<std::max_align_t> room_;
  sqlite3_int64 realSize_ = 0;
  sqlite3_int64 size_ = 0;
  std::map<sqlite3_int64, std::array<char, kSize>> written_;  // by offset
};

struct Handle {
  sqlite3_file base;
  LayeredFile* file;
};

LayeredFile& layered(sqlite3_file* handle) { return *reinterpret_cast<Handle*>(handle)->file; }

// No exception may pass through SQLite.
template <typename Work>
int orOutOfMemory(const Work& work) noexcept {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  }
}

sqlite3_io_methods methodsOfOverlay() {
  sqlite3_io_methods methods{};
  methods.iVersion = 1;
  methods.xClose = [](sqlite3_file* handle) { return delete &layered(handle), SQLITE_OK; };
  methods.xRead = [](sqlite3_file* handle, void* to, int count, sqlite3_int64 offset) {
    return layered(handle).read(static_cast<char*>(to), count, offset);
  };
  methods.xWrite = [](sqlite3_file* handle, const void* from, int count, sqlite3_int64 offset) {
    return orOutOfMemory([&] { return layered(handle).write(static_cast<const char*>(from), count, offset); });
  };
  methods.xTruncate = [](sqlite3_file* handle, sqlite3_int64 size) {
    return layered(handle).truncate(size), SQLITE_OK;
  };
  methods.xFileSize = [](sqlite3_file* handle, sqlite3_int64* size) {
    return *size = layered(handle).size(), SQLITE_OK;
  };
  methods.xSync = methods.xLock = methods.xUnlock = [](sqlite3_file*, int) { return SQLITE_OK; };
  methods.xCheckReservedLock = [](sqlite3_file*, int* isLocked) { return *isLocked = 0, SQLITE_OK; };
  methods.xFileControl = [](sqlite3_file*, int, void*) { return SQLITE_NOTFOUND; };
  methods.xSectorSize = methods.xDeviceCharacteristics = [](sqlite3_file*) { return 0; };
  return methods;
}

int openLayered(sqlite3_vfs* /*system*/, const char* name, sqlite3_file* handle, int flags, int* granted) {
  static const sqlite3_io_methods kMethods = methodsOfOverlay();
  constexpr int kKinds = SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_MAIN_JOURNAL | SQLITE_OPEN_WAL;
  handle->pMethods = nullptr;
  return orOutOfMemory([&] {
    auto file = std::make_unique<LayeredFile>((flags & kKinds) != 0 ? name : nullptr, flags & kKinds);
    // A log that is there but cannot be read must not pass for an empty one.
    int exists = 0;
    if (name != nullptr) realSystem()->xAccess(realSystem(), name, SQLITE_ACCESS_EXISTS, &exists);
    if (exists != 0 && !file->isReal()) return SQLITE_CANTOPEN;
    *reinterpret_cast<Handle*>(handle) = {{&kMethods}, file.release()};
    if (granted != nullptr) *granted = flags;
    return SQLITE_OK;
  });
}

const char* nameOfOverlay() {
  static sqlite3_vfs overlay = *realSystem();
  static const int kOutcome = [] {
    overlay.zName = "postage-overlay";
    overlay.szOsFile = sizeof(Handle);
    overlay.xOpen = openLayered;
    overlay.xDelete = [](sqlite3_vfs*, const char*, int) { return SQLITE_OK; };
    return sqlite3_vfs_register(&overlay, 0);
  }();
  if (kOutcome != SQLITE_OK) throw SQLite::Exception("SQLite cannot be set up", kOutcome);
  return overlay.zName;
}

}  // namespace

std::unique_ptr<SQLite::Database> openInOverlay(const std::string& name) {
  auto db =
      std::make_unique<SQLite::Database>(name.c_str(), SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, 0, nameOfOverlay());
  sqlite3_db_config(db->getHandle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  // So the log's index is in memory too, and a journal is played only once.
  db->exec("PRAGMA locking_mode = EXCLUSIVE");
  return db;
}

}  // namespace postage
