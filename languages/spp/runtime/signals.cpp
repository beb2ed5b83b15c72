// Signals, which SPP sees as four exceptions.
#include "languages/spp/runtime/signals.hpp"

#include <array>
#include <csetjmp>
#include <csignal>
#include <string>
#include <utility>

namespace tae::spp::runtime {
namespace {

constexpr Int no_handler = 0;  // X_IGNORE

/// Ends every chain of handlers that does not ignore the exception.
void standard_handler(const Int& code, Int& /*following*/) {
  const int number = code == interrupted        ? SIGINT
                     : code == arithmetic_fault ? SIGFPE
                     : code == broken_pipe      ? SIGPIPE
                                                : SIGSEGV;
  siglongjmp(process().task_end, number + 1);
}

Int& handler_of(Int code) {
  return process().exception_handlers.at(static_cast<std::size_t>(code - access_violation));
}

void handle_signal(int number) {
  if (process().is_in_task == 0) {
    // A CL's interrupt may come just after the task has ended.
    if (process().is_connected && (number == SIGTERM || number == SIGINT)) return;
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  const Int code = code_of_signal(number);
  if (code != corrupt_memory) {
    for (Int next = handler_of(code); next != no_handler;) {
      const Int handler = std::exchange(next, no_handler);
      // NOLINTNEXTLINE(performance-no-int-to-ptr): locpr made the integer.
      reinterpret_cast<void (*)(const Int&, Int&)>(handler)(code, next);
    }
  }
  // After a fault the same instruction would only fail again.
  if (code != interrupted && code != broken_pipe) siglongjmp(process().task_end, number + 1);
}

void catch_signal(int number) {
  struct sigaction action{};
  action.sa_handler = handle_signal;
  action.sa_flags = SA_ONSTACK | SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

}  // namespace

void catch_signals() {
  // So that the handler can run after the stack has overflowed.
  static std::array<char, std::size_t{1} << 16> room;
  const stack_t stack{.ss_sp = room.data(), .ss_flags = 0, .ss_size = room.size()};
  ::sigaltstack(&stack, nullptr);
  forget_exception_handlers();
  for (const int number : {SIGSEGV, SIGBUS, SIGILL, SIGABRT, SIGFPE, SIGINT, SIGTERM}) {
    struct sigaction old{};
    ::sigaction(number, nullptr, &old);
    if (number != SIGINT || old.sa_handler != SIG_IGN) catch_signal(number);
  }
}

Code code_of_signal(int number) {
  if (number == SIGINT || number == SIGTERM) return interrupted;
  if (number == SIGFPE) return arithmetic_fault;
  if (number == SIGPIPE) return broken_pipe;
  return number == SIGABRT ? corrupt_memory : access_violation;
}

void forget_exception_handlers() {
  process().exception_handlers.fill(reinterpret_cast<Int>(&standard_handler));
}

SPP_PROCEDURE(void, xwhen, const Int& code, const Int& handler, Int& earlier) {
  if (code < access_violation || code > broken_pipe)
    end_task({bad_command, "xwhen was given " + std::to_string(code) +
                               "; allowed: X_ACV, X_ARITH, X_INT and X_IPC"});
  // Until a program asks, a closed pipe ends it quietly, as it does other commands.
  if (code == broken_pipe) catch_signal(SIGPIPE);
  earlier = std::exchange(handler_of(code), handler);
}

}  // namespace tae::spp::runtime
