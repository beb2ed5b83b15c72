#include "system/byte_locks.hpp"

#include <fcntl.h>

#include <cerrno>

namespace tae::sys {
namespace {

struct flock one_byte(short type, std::int64_t number) {
  return {.l_type = type, .l_whence = SEEK_SET, .l_start = number, .l_len = 1};
}

}  // namespace

ByteLocks::ByteLocks(std::string path)
    : path_(std::move(path)), file_(try_open(path_, O_RDWR | O_CREAT, 0600)) {
  // Who cannot write may still look.
  if (!file_ && errno != ENOENT) file_ = try_open(path_, O_RDONLY);
  if (!file_) throw_errno(path_);
}

bool ByteLocks::try_take(std::int64_t number) {
  auto lock = one_byte(F_WRLCK, number);
  if (::fcntl(file_.get(), F_OFD_SETLK, &lock) == 0) return true;
  if (errno == EBADF) errno = EROFS;
  if (errno != EAGAIN && errno != EACCES) throw_errno(path_);
  return false;
}

void ByteLocks::release(std::int64_t number) {
  auto lock = one_byte(F_UNLCK, number);
  ::fcntl(file_.get(), F_OFD_SETLK, &lock);
}

bool ByteLocks::is_held(std::int64_t number) const {
  auto lock = one_byte(F_WRLCK, number);
  if (::fcntl(file_.get(), F_OFD_GETLK, &lock) != 0) throw_errno(path_);
  return lock.l_type != F_UNLCK;
}

}  // namespace tae::sys
