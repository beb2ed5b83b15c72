#include "tm/prompt/key_reader.hpp"

#include <histedit.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "system/signals.hpp"

namespace tae {

// The modes are set before the prompt shows, so that a quick key is not taken by the terminal's
// own editing.
KeyReader::KeyReader(EditLine* editor) : editor_(editor) { take_terminal(); }

KeyReader::~KeyReader() { leave_terminal(); }

void KeyReader::take_terminal() {
  termios modes{};
  ::tcgetattr(STDIN_FILENO, &modes);
  guard_.emplace(modes, "");
  el_resize(editor_);
  el_set(editor_, EL_PREP_TERM, 1);
}

void KeyReader::leave_terminal() {
  el_set(editor_, EL_PREP_TERM, 0);
  guard_.reset();
}

/// False if none will come.
bool KeyReader::await_input() {
  using Event = tutor::TerminalGuard::Event;
  while (!sys::interrupt_pending()) {
    const Event event = guard_->wait_for_input();
    if (event == Event::hung_up) return false;
    if (event == Event::input) return !sys::interrupt_pending();
    if (event == Event::resized) el_resize(editor_);
    if (event == Event::stopped || event == Event::continued) {
      leave_terminal();
      if (event == Event::stopped) std::raise(SIGTSTP);
      take_terminal();
      el_set(editor_, EL_REFRESH);
    }
  }
  return false;
}

std::optional<wchar_t> KeyReader::next() {
  for (;;) {
    if (const auto character = decoder_.next()) return character;
    if (!await_input()) break;
    char byte = 0;
    const ssize_t count = ::read(STDIN_FILENO, &byte, 1);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count <= 0) break;
    decoder_.add(byte);
  }
  return std::nullopt;
}

}  // namespace tae
