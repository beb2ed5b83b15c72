#pragma once

#include <string>

#include "system/file.hpp"

namespace tae::sys {

/// Keeps other processes that ask for the same lock waiting while this lives. It is on a folder,
/// so it also covers files that are replaced by rename.
class FolderLock {
 public:
  explicit FolderLock(const std::string& folder);

 private:
  Descriptor folder_;
};

}  // namespace tae::sys
