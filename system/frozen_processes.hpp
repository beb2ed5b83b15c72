#pragma once

#include <sys/types.h>

#include <vector>

namespace tae::sys {

/// Stops a child and all its descendants. They are killed with this, unless resumed first.
class FrozenProcesses {
 public:
  explicit FrozenProcesses(pid_t child);
  FrozenProcesses(const FrozenProcesses&) = delete;
  FrozenProcesses& operator=(const FrozenProcesses&) = delete;
  ~FrozenProcesses();

  void resume();

 private:
  void release(int signal);

  std::vector<pid_t> members_;  // Parents come before their children.
};

}  // namespace tae::sys
