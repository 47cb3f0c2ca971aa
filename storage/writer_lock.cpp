#include "storage/writer_lock.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <fstream>

#include "storage/records.h"

namespace postage {
namespace {

constexpr const char* kSuffix = "-lock";

struct flock wholeFile() {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return lock;
}

bool isStillNamed(int descriptor, const Path& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
}

bool meansNoLocks(int error) { return error == ENOLCK || error == ENOSYS || error == EOPNOTSUPP || error == EINVAL; }

InputError noLocksError(const Path& database) {
  return InputError{database.string() +
                    " is on a file system without fcntl locks, which a database needs; use a local folder, or "
                    "have it mounted with locks (on Lustre, the option flock)"};
}

[[noreturn]] void refuse(const Path& database, const Path& lockFile, int error) {
  if (error == EAGAIN) {
    std::string holder;
    std::getline(std::ifstream(lockFile), holder);
    throw InputError(fmt::format("{} is in use by {}", database.string(), holder.empty() ? "another process" : holder));
  }
  const std::string message = fmt::format("cannot write {}: {}", database.string(), std::strerror(error));
  if (error == ENOSPC || error == EDQUOT || error == EIO) throw StorageError(message);
  throw InputError(message);
}

}  // namespace

std::string thisProcess() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return fmt::format("process {} on {}", getpid(), host.data());
}

WriterLock::WriterLock(const Path& database) : path_(companionOf(database, kSuffix)) {
  if (const std::string why = whyNotWritable(database); !why.empty()) {
    throw InputError(fmt::format("cannot write {}: {}", database.string(), why));
  }
  // The last holder removes the file, so the one just locked may no longer be the one with the name.
  do {
    if (descriptor_ >= 0) close(descriptor_);
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0) refuse(database, path_, errno);
    if (struct flock lock = wholeFile(); fcntl(descriptor_, F_OFD_SETLK, &lock) != 0) {
      const int error = errno == EACCES ? EAGAIN : errno;
      close(descriptor_);
      // Without locks, nobody can be holding it.
      if (meansNoLocks(error)) {
        unlink(path_.c_str());
        throw noLocksError(database);
      }
      refuse(database, path_, error);
    }
  } while (!isStillNamed(descriptor_, path_));
  // Only a courtesy to a second writer; a full disk is reported by the database.
  std::ofstream(path_) << thisProcess() << '\n';
}

WriterLock::~WriterLock() {
  unlink(path_.c_str());
  close(descriptor_);
}

void requireLockSupport(const Path& database) {
  // With a writer there are locks, and it may be this process, whose locks the close below would drop.
  if (WriterLock::isHeld(database)) return;
  const int descriptor = open(database.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  struct flock lock = wholeFile();
  const int error = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 ? 0 : errno;
  close(descriptor);
  if (meansNoLocks(error)) throw noLocksError(database);
}

bool WriterLock::isHeld(const Path& database) {
  const int descriptor = open(companionOf(database, kSuffix).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock lock = wholeFile();
  const bool held = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  close(descriptor);
  return held;
}

}  // namespace postage
