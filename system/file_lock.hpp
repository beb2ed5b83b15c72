#pragma once

#include <optional>
#include <string>

#include "system/file.hpp"

namespace tae::sys {

/// A lock on a file, which is created if need be. The system lets go of it when the last process
/// that has the descriptor ends, however that happens, so it also tells who is still alive.
class FileLock {
 public:
  /// Waits for it.
  static FileLock take(const std::string& path);
  static std::optional<FileLock> try_take(const std::string& path);
  /// Takes over a lock that this process inherited, and keeps it from the programs that it starts.
  static FileLock adopt(int descriptor);

  /// Whether anyone has the lock. Creates nothing.
  static bool is_held(const std::string& path);

  [[nodiscard]] int descriptor() const { return file_.get(); }

 private:
  explicit FileLock(Descriptor file) : file_(std::move(file)) {}

  Descriptor file_;
};

}  // namespace tae::sys
