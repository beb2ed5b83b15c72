#include "system/signals.hpp"

#include <cstddef>

namespace tae::sys {
namespace {

using SignalAction = struct sigaction;

std::atomic<pid_t> child_to_kill{0};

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

void kill_child_and_end(int signal) {
  if (const pid_t child = child_to_kill; child > 0) ::kill(child, SIGKILL);
  set_handler(signal, SIG_DFL, 0);
  ::raise(signal);
}

}  // namespace

void catch_interrupts() {
  set_handler(SIGINT, [](int) { detail::interrupted = true; }, 0);
}

void discard_signal(int signal) {
  set_handler(signal, [](int) {}, SA_RESTART);
}

KillOnTermination::KillOnTermination(pid_t child) : earlier_child_(child_to_kill.exchange(child)) {
  // A signal that is ignored, as under nohup, or that has a handler, does not end this process.
  for (std::size_t i = 0; i < signals.size(); ++i) {
    caught_[i] = has_default_action(signals[i]);
    if (caught_[i]) set_handler(signals[i], kill_child_and_end, 0);
  }
}

KillOnTermination::~KillOnTermination() {
  for (std::size_t i = 0; i < signals.size(); ++i)
    if (caught_[i]) set_handler(signals[i], SIG_DFL, 0);
  child_to_kill = earlier_child_;
}

}  // namespace tae::sys
