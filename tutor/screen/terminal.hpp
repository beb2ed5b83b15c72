#pragma once

#include <memory>

#include "tutor/screen/screen.hpp"

namespace tae::tutor {

/// The thin layer over ncurses. Making one costs nothing and touches nothing.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  /// Whether standard input and output are both a terminal.
  [[nodiscard]] static bool is_present();
  /// Whether it is also one that `TERM` describes as having a cursor.
  [[nodiscard]] bool has_screen();

  /// Shows the screen and feeds it keys until it is done. The window stays ours afterwards, so that
  /// the next screen does not flicker. Throws TAE-NOTTY if the terminal goes away.
  void run(Screen& screen);
  /// Gives the window back, with the modes that the terminal had at first, even if a program has
  /// changed them since.
  void leave();
  /// In a copy of this process, which must leave the window to the original.
  void disown();
  /// Leaves, shows `prompt` under what is there, and waits for any key.
  void pause(std::string_view prompt);

 private:
  class Curses;
  std::unique_ptr<Curses> curses_;
};

}  // namespace tae::tutor
