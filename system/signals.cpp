#include "system/signals.hpp"

#include <unistd.h>

#include <array>

namespace tae::sys {
namespace {

using SignalAction = struct sigaction;

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGQUIT, SIGHUP, SIGPIPE};

std::atomic<const KillOnTermination*> innermost_guard{nullptr};
std::atomic<bool> was_terminated{false};

void set_handler(int signal, void (*handler)(int), int flags) {
  SignalAction action{};
  action.sa_handler = handler;
  action.sa_flags = flags;
  ::sigaction(signal, &action, nullptr);
}

sigset_t set_of(int signal) {
  sigset_t set;
  ::sigemptyset(&set);
  ::sigaddset(&set, signal);
  return set;
}

/// A parent may have left it blocked.
void listen_for(int signal, void (*handler)(int), int flags) {
  set_handler(signal, handler, flags);
  const sigset_t wanted = set_of(signal);
  ::pthread_sigmask(SIG_UNBLOCK, &wanted, nullptr);
}

bool has_default_action(int signal) {
  SignalAction action{};
  return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL;
}

void set_ending_handlers(const sigset_t& chosen, void (*handler)(int)) {
  for (const int signal : ending_signals)
    if (::sigismember(&chosen, signal) == 1) set_handler(signal, handler, 0);
}

}  // namespace

void catch_interrupts() {
  listen_for(SIGINT, [](int) { detail::interrupted = true; }, 0);
}

void catch_termination() {
  listen_for(SIGTERM, [](int) { was_terminated = true; }, SA_RESTART);
}

bool termination_requested() { return was_terminated; }

void discard_signal(int signal) {
  set_handler(signal, [](int) {}, SA_RESTART);
}

HeldInterrupts::HeldInterrupts() {
  const sigset_t held = set_of(SIGINT);
  ::pthread_sigmask(SIG_BLOCK, &held, &earlier_);
}

HeldInterrupts::~HeldInterrupts() { ::pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

InterruptsIgnoredIfCaught::InterruptsIgnoredIfCaught() {
  ::sigaction(SIGINT, nullptr, &earlier_);
  if (earlier_.sa_handler != SIG_DFL) set_handler(SIGINT, SIG_IGN, 0);
}

InterruptsIgnoredIfCaught::~InterruptsIgnoredIfCaught() { ::sigaction(SIGINT, &earlier_, nullptr); }

BrokenPipesAsErrors::BrokenPipesAsErrors() : earlier_(std::signal(SIGPIPE, SIG_IGN)) {}

BrokenPipesAsErrors::~BrokenPipesAsErrors() { std::signal(SIGPIPE, earlier_); }

HeldTermination::HeldTermination() {
  // A signal that is ignored, as under nohup, or that has a handler, does not end this process.
  ::sigemptyset(&fatal_);
  for (const int signal : ending_signals)
    if (has_default_action(signal)) ::sigaddset(&fatal_, signal);
  ::pthread_sigmask(SIG_BLOCK, &fatal_, &earlier_mask_.emplace());
}

void HeldTermination::release() {
  if (earlier_mask_) ::pthread_sigmask(SIG_SETMASK, &*earlier_mask_, nullptr);
  earlier_mask_.reset();
}

void KillOnTermination::clean_up_and_end(int signal) {
  if (const KillOnTermination* const guard = innermost_guard) {
    if (guard->child_ > 0) ::kill(guard->child_, SIGKILL);
    for (const std::string& path : guard->leftovers_)
      if (::unlink(path.c_str()) != 0) ::rmdir(path.c_str());
  }
  set_handler(signal, SIG_DFL, 0);
  ::raise(signal);
}

KillOnTermination::KillOnTermination(HeldTermination& held, pid_t child,
                                     std::span<const std::string> leftovers)
    : fatal_(held.fatal_),
      child_(child),
      leftovers_(leftovers),
      earlier_(innermost_guard.exchange(this)) {
  set_ending_handlers(fatal_, clean_up_and_end);
  held.release();
}

KillOnTermination::~KillOnTermination() {
  set_ending_handlers(fatal_, SIG_DFL);
  innermost_guard = earlier_;
}

}  // namespace tae::sys
