#pragma once

#include <cstdint>
#include <string>

#include "system/file.hpp"

namespace tae::sys {

/// Any number of numbered locks in one empty file, which is created for its owner alone. Like a
/// `FileLock`, they end with this object or with the process, however that ends.
class ByteLocks {
 public:
  explicit ByteLocks(std::string path);

  /// False if someone else has it.
  bool try_take(std::int64_t number);
  void release(std::int64_t number);
  /// Whether someone else has it.
  [[nodiscard]] bool is_held(std::int64_t number) const;

 private:
  std::string path_;
  Descriptor file_;
};

}  // namespace tae::sys
