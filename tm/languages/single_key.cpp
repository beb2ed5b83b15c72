#include "tm/languages/single_key.hpp"

#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "system/signals.hpp"
#include "tutor/screen/terminal_guard.hpp"

namespace tae {
namespace {

using KeyEvent = tutor::TerminalGuard::Event;

/// The terminal is as it was when this returns, whatever ended the wait.
KeyEvent await_single_key(char& key) {
  termios usual{};
  if (::tcgetattr(STDIN_FILENO, &usual) != 0) return KeyEvent::hung_up;
  tutor::TerminalGuard guard(usual, "");
  termios raw = usual;
  raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
  raw.c_iflag &= ~static_cast<tcflag_t>(ICRNL);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  ::tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  KeyEvent event = sys::interrupt_pending() ? KeyEvent::signalled : guard.wait_for_input();
  if (event == KeyEvent::input) {
    const ssize_t count = ::read(STDIN_FILENO, &key, 1);
    if (count != 1) event = count < 0 && errno == EINTR ? KeyEvent::signalled : KeyEvent::hung_up;
  }
  ::tcsetattr(STDIN_FILENO, TCSANOW, &usual);
  return event;
}

}  // namespace

std::optional<char> read_single_key() {
  while (!sys::interrupt_pending()) {
    char key = 0;
    const KeyEvent event = await_single_key(key);
    if (event == KeyEvent::input) return key;
    if (event == KeyEvent::hung_up) break;
    if (event == KeyEvent::stopped) std::raise(SIGTSTP);
  }
  return std::nullopt;
}

}  // namespace tae
