#include "system/signals.hpp"

#include <unistd.h>

#include <cstddef>

namespace tae::sys {
namespace {

using SignalAction = struct sigaction;

std::atomic<const KillOnTermination*> innermost_guard{nullptr};

void set_handler(int signal, void (*handler)(int), int flags) {
  SignalAction action{};
  action.sa_handler = handler;
  action.sa_flags = flags;
  ::sigaction(signal, &action, nullptr);
}

bool has_default_action(int signal) {
  SignalAction action{};
  return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL;
}

}  // namespace

void catch_interrupts() {
  set_handler(SIGINT, [](int) { detail::interrupted = true; }, 0);
}

void discard_signal(int signal) {
  set_handler(signal, [](int) {}, SA_RESTART);
}

InterruptsIgnoredIfCaught::InterruptsIgnoredIfCaught() {
  ::sigaction(SIGINT, nullptr, &earlier_);
  if (earlier_.sa_handler != SIG_DFL) set_handler(SIGINT, SIG_IGN, 0);
}

InterruptsIgnoredIfCaught::~InterruptsIgnoredIfCaught() { ::sigaction(SIGINT, &earlier_, nullptr); }

BrokenPipesAsErrors::BrokenPipesAsErrors() : earlier_(std::signal(SIGPIPE, SIG_IGN)) {}

BrokenPipesAsErrors::~BrokenPipesAsErrors() { std::signal(SIGPIPE, earlier_); }

void KillOnTermination::clean_up_and_end(int signal) {
  if (const KillOnTermination* const guard = innermost_guard) {
    if (guard->child_ > 0) ::kill(guard->child_, SIGKILL);
    for (const std::string& path : guard->leftovers_)
      if (::unlink(path.c_str()) != 0) ::rmdir(path.c_str());
  }
  set_handler(signal, SIG_DFL, 0);
  ::raise(signal);
}

KillOnTermination::KillOnTermination(pid_t child, std::span<const std::string> leftovers)
    : child_(child), leftovers_(leftovers), earlier_(innermost_guard.exchange(this)) {
  // A signal that is ignored, as under nohup, or that has a handler, does not end this process.
  for (std::size_t i = 0; i < signals.size(); ++i) {
    caught_[i] = has_default_action(signals[i]);
    if (caught_[i]) set_handler(signals[i], clean_up_and_end, 0);
  }
}

KillOnTermination::~KillOnTermination() {
  for (std::size_t i = 0; i < signals.size(); ++i)
    if (caught_[i]) set_handler(signals[i], SIG_DFL, 0);
  innermost_guard = earlier_;
}

}  // namespace tae::sys
