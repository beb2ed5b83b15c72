#pragma once

#include <optional>

#include "tutor/screen/character_decoder.hpp"
#include "tutor/screen/terminal_guard.hpp"

struct editline;

namespace tae {

/// Has the terminal while one line is edited, and reads its keys. It stands in for libedit's own
/// reader, which takes any signal for the end of input and passes it on to the whole process group.
class KeyReader {
 public:
  explicit KeyReader(editline* editor);
  KeyReader(const KeyReader&) = delete;
  KeyReader& operator=(const KeyReader&) = delete;
  ~KeyReader();

  /// Nothing at the end of input, or once an interrupt is pending.
  std::optional<wchar_t> next();

 private:
  void take_terminal();
  void leave_terminal();
  bool await_input();

  editline* editor_;
  std::optional<tutor::TerminalGuard> guard_;
  tutor::CharacterDecoder decoder_;
};

}  // namespace tae
