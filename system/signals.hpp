#pragma once

#include <sys/types.h>

#include <atomic>
#include <csignal>
#include <optional>
#include <span>
#include <string>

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

/// From now on SIGTERM only sets a flag, which `termination_requested` reads.
void catch_termination();
bool termination_requested();

/// From now on the signal has no effect here. Unlike ignoring it, this is not passed to children.
void discard_signal(int signal);

/// While this lives, writing to a pipe that nobody reads fails, and does not end this process.
class BrokenPipesAsErrors {
 public:
  BrokenPipesAsErrors();
  BrokenPipesAsErrors(const BrokenPipesAsErrors&) = delete;
  BrokenPipesAsErrors& operator=(const BrokenPipesAsErrors&) = delete;
  ~BrokenPipesAsErrors();

 private:
  void (*earlier_)(int);
};

/// Holds SIGINT back while it lives, so that none slips between a look at the flag and a wait.
class HeldInterrupts {
 public:
  HeldInterrupts();
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
  ~HeldInterrupts();

  [[nodiscard]] const sigset_t* earlier_mask() const { return &earlier_; }

 private:
  sigset_t earlier_{};
};

/// If this process catches SIGINT, a child started while this lives will ignore it.
class InterruptsIgnoredIfCaught {
 public:
  InterruptsIgnoredIfCaught();
  InterruptsIgnoredIfCaught(const InterruptsIgnoredIfCaught&) = delete;
  InterruptsIgnoredIfCaught& operator=(const InterruptsIgnoredIfCaught&) = delete;
  ~InterruptsIgnoredIfCaught();

 private:
  HeldInterrupts held_;  // Linux keeps a blocked signal even while it is ignored.
  struct sigaction earlier_{};
};

/// Holds back the signals that would end this process, until a `KillOnTermination` takes over.
/// Make it before the child or the files, so that no signal finds them unguarded.
class HeldTermination {
 public:
  HeldTermination();
  HeldTermination(const HeldTermination&) = delete;
  HeldTermination& operator=(const HeldTermination&) = delete;
  ~HeldTermination() { release(); }

 private:
  friend class KillOnTermination;
  void release();

  sigset_t fatal_{};
  std::optional<sigset_t> earlier_mask_;
};

/// While this lives, a signal that ends this process first kills `child`, and removes the files
/// and empty folders of `leftovers` in order.
class KillOnTermination {
 public:
  KillOnTermination(HeldTermination& held, pid_t child,
                    std::span<const std::string> leftovers = {});
  KillOnTermination(const KillOnTermination&) = delete;
  KillOnTermination& operator=(const KillOnTermination&) = delete;
  ~KillOnTermination();

 private:
  static void clean_up_and_end(int signal);

  sigset_t fatal_;
  pid_t child_;
  std::span<const std::string> leftovers_;
  const KillOnTermination* earlier_ = nullptr;
};

}  // namespace tae::sys
