#include "system/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

namespace tae::sys {
namespace {

/// Returns false if the lock is busy and `how` says not to wait.
bool lock_file(const Descriptor& file, int how, const std::string& path) {
  while (::flock(file.get(), how) != 0) {
    if (errno == EWOULDBLOCK) return false;
    if (errno != EINTR) throw_errno(path);
  }
  return true;
}

}  // namespace

FileLock FileLock::take(const std::string& path) {
  Descriptor file = open_for_writing(path, true);
  lock_file(file, LOCK_EX, path);
  return FileLock(std::move(file));
}

std::optional<FileLock> FileLock::try_take(const std::string& path) {
  Descriptor file = open_for_writing(path, true);
  if (!lock_file(file, LOCK_EX | LOCK_NB, path)) return std::nullopt;
  return FileLock(std::move(file));
}

FileLock FileLock::adopt(int descriptor) {
  if (::fcntl(descriptor, F_SETFD, FD_CLOEXEC) != 0) throw_errno("inherited lock");
  return FileLock(Descriptor(descriptor));
}

bool FileLock::is_held(const std::string& path) {
  const Descriptor file = try_open(path, O_RDONLY);
  if (!file && errno != ENOENT) throw_errno(path);
  // Shared, so that two who only look do not take each other for the holder.
  return file && !lock_file(file, LOCK_SH | LOCK_NB, path);
}

}  // namespace tae::sys
