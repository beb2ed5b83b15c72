#pragma once

#include <string>

namespace tae::sys {

/// A new folder under `$TMPDIR` or /tmp that only this user can enter. It goes, with all that it
/// holds, when this does.
class PrivateFolder {
 public:
  PrivateFolder();
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder();

  /// Absolute, and without a final slash.
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace tae::sys
