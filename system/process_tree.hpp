#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "system/descriptor.hpp"
#include "system/process.hpp"

namespace tae::sys {

/// Goes on in a new process with no terminal and no parent to wait for it. The caller's own process
/// exits with status 0. Inherited descriptors above 2 are closed, unless marked close-on-exec.
void detach();
/// Makes `fd` standard output and error, and gives standard input nothing to read.
void redirect_streams(int fd);

/// A copy of this process that does some work, together with all that it starts: a process that
/// loses its parent, or makes a session of its own, still belongs to the tree. The tree must be
/// this process's only child.
class ProcessTree {
 public:
  /// `work` returns the copy's exit code. If this process dies first, the copy ends its own tree;
  /// if both die at once, the kernel kills the copy's process group.
  explicit ProcessTree(const std::function<int()>& work);
  ProcessTree(const ProcessTree&) = delete;
  ProcessTree& operator=(const ProcessTree&) = delete;
  ~ProcessTree();

  /// How the copy ended; nothing if it still runs after that long.
  std::optional<Ending> wait_for(std::chrono::milliseconds patience);
  /// Asks every process of the tree to end, and after `grace` kills those that have not.
  /// Only our own unreaped children are ever signalled, so no reused id can be hit.
  void end(std::chrono::milliseconds grace);

 private:
  bool reap_ended();

  Pipe lifeline_ = make_pipe();
  pid_t root_;
  std::optional<Ending> ending_;
};

/// Starts a copy of this process that does `work` and exits with the code that it returns. If this
/// process dies first, the copy ends, and so does all that it has started.
pid_t start_copy(const std::function<int()>& work);
/// Ends such a copy with all that it has started, and reaps it.
void end_copy(pid_t copy);
/// Reaps children for at most that long, and returns whether none is left.
bool wait_for_children(std::chrono::milliseconds patience);

/// Does `work` in a copy of this process that the terminal's signals do not reach, and that goes on
/// if this one is killed. Returns its text, or nothing if it gave none.
std::optional<std::string> run_apart(const std::function<std::string()>& work);

}  // namespace tae::sys
