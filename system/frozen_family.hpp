#pragma once

#include <sys/types.h>

#include <vector>

namespace tae::sys {

/// Stops a child and all its descendants. They are killed with this, unless resumed first.
class FrozenFamily {
 public:
  explicit FrozenFamily(pid_t child);
  FrozenFamily(const FrozenFamily&) = delete;
  FrozenFamily& operator=(const FrozenFamily&) = delete;
  ~FrozenFamily();

  void resume();

 private:
  void release(int signal);

  std::vector<pid_t> members_;  // Parents come before their children.
};

}  // namespace tae::sys
