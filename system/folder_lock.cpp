#include "system/folder_lock.hpp"

#include <sys/file.h>

#include <cerrno>

namespace tae::sys {

FolderLock::FolderLock(const std::string& folder) : folder_(open_for_reading(folder)) {
  // Some network file systems cannot lock a folder. Going on without is better than not at all.
  while (::flock(folder_.get(), LOCK_EX) != 0 && errno == EINTR) {
  }
}

}  // namespace tae::sys
