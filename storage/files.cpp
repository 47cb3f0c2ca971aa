#include "storage/files.h"

#include <fcntl.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "storage/records.h"

namespace postage {
namespace {

namespace fs = std::filesystem;

// Root may write anywhere, but someone who took the write bits off meant it.
bool mayWrite(const Path& path) {
  const fs::perms anyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  return access(path.c_str(), W_OK) == 0 && (fs::status(path).permissions() & anyWrite) != fs::perms::none;
}

void sync(const Path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  // Some file systems cannot sync a folder.
  const int error = descriptor < 0 || (fsync(descriptor) != 0 && errno != EINVAL) ? errno : 0;
  if (descriptor >= 0) close(descriptor);
  if (error != 0) throw StorageError("cannot write " + path.string() + ": " + std::strerror(error));
}

}  // namespace

Path companionOf(const Path& database, const std::string& suffix) {
  std::error_code error;
  const Path resolved = fs::weakly_canonical(fs::absolute(database), error);
  return (error ? fs::absolute(database) : resolved).string() + suffix;
}

bool holdsData(const Path& path) {
  std::error_code error;
  return fs::exists(path, error) && !(fs::is_regular_file(path, error) && fs::is_empty(path, error));
}

std::string whyNotWritable(const Path& database) {
  const Path folder = companionOf(database, "").parent_path();
  std::error_code error;
  if (!fs::is_directory(folder, error)) return "its folder does not exist";
  if (!mayWrite(folder)) return "its folder is not writable";
  if (fs::exists(database, error) && !mayWrite(database)) return "it is not writable";
  return {};
}

bool isOnNetworkFileSystem(const Path& database) {
  // NFS, SMB, CIFS, SMB2, Lustre, GPFS, Ceph, BeeGFS, PanFS, AFS, 9P, GFS2, OCFS2, and FUSE, which may be anything.
  constexpr std::array<std::uint32_t, 14> kTypes{0x6969,     0x517b,     0xff534d42, 0xfe534d42, 0x0bd00bd0,
                                                 0x47504653, 0x00c36400, 0x19830326, 0xaad7aaea, 0x5346414f,
                                                 0x01021997, 0x01161970, 0x7461636f, 0x65735546};
  struct statfs info {};
  return statfs(companionOf(database, "").parent_path().c_str(), &info) == 0 &&
         std::ranges::count(kTypes, static_cast<std::uint32_t>(info.f_type)) > 0;
}

void publish(const Path& temporary, const Path& database) {
  sync(temporary);
  // A log left from a deleted database of this name would be played into the new one.
  for (const char* suffix : {"-wal", "-shm", "-journal"}) fs::remove(companionOf(database, suffix));
  fs::rename(temporary, companionOf(database, ""));
  sync(temporary.parent_path());
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = fs::temp_directory_path() / "postage-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw StorageError("cannot make " + pattern + ": " + std::strerror(errno));
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace postage
