#pragma once

#include <termios.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <string>
#include <string_view>

namespace tae::tutor {

/// Looks after signals while keys are read. One that ends the process first puts the terminal
/// back as it was. Also makes the terminal blocking, whatever a program has left it as.
class TerminalGuard {
 public:
  enum class Event : std::uint8_t {
    input,
    resized,
    stopped,    ///< The caller is to give the terminal back, and then stop.
    continued,  ///< After a stop without warning, during which the shell had the terminal.
    signalled,  ///< Someone else's handler has run.
    hung_up,
    timed_out,
  };

  /// `reset_codes` are written, and `modes` are set, before the process dies.
  TerminalGuard(const termios& modes, std::string reset_codes);
  TerminalGuard(const TerminalGuard&) = delete;
  TerminalGuard& operator=(const TerminalGuard&) = delete;
  ~TerminalGuard();

  /// With no limit, for as long as it takes.
  Event wait_for_input(const timespec* limit = nullptr);

 private:
  static constexpr std::array signals{SIGWINCH, SIGTSTP, SIGCONT, SIGINT, SIGTERM, SIGHUP,
                                      SIGQUIT,  SIGABRT, SIGSEGV, SIGBUS, SIGFPE};
  static void on_signal(int signal);

  termios modes_;
  std::string reset_codes_;
  std::array<struct sigaction, signals.size()> earlier_{};
  volatile std::sig_atomic_t resized_ = 0;
  volatile std::sig_atomic_t stopped_ = 0;
  volatile std::sig_atomic_t continued_ = 0;
  TerminalGuard* outer_;
};

/// Safe in a signal handler. A terminal that takes no more is not a fault.
void write_to_terminal(std::string_view bytes);

}  // namespace tae::tutor
