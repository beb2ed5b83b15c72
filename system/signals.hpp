#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <csignal>

namespace tae::sys {

namespace detail {
// A signal handler can reach nothing but a global.
inline std::atomic<bool> interrupted{false};
}  // namespace detail

/// From now on SIGINT only sets a flag, and makes a blocked system call fail with EINTR.
void catch_interrupts();
/// Cheap enough to ask before every statement.
inline bool interrupt_pending() { return detail::interrupted.load(std::memory_order_relaxed); }
/// Whether an interrupt was pending. None is afterwards.
inline bool take_interrupt() { return detail::interrupted.exchange(false); }

/// From now on the signal has no effect here. Unlike ignoring it, this is not passed to children.
void discard_signal(int signal);

/// While this lives, a signal that ends this process kills `child` first.
class KillOnTermination {
 public:
  explicit KillOnTermination(pid_t child);
  KillOnTermination(const KillOnTermination&) = delete;
  KillOnTermination& operator=(const KillOnTermination&) = delete;
  ~KillOnTermination();

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGPIPE};
  std::array<bool, signals.size()> caught_{};
  pid_t earlier_child_;
};

}  // namespace tae::sys
