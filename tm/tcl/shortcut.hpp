#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tm/tcl/terms.hpp"

namespace tae {

enum class Role : std::uint8_t;

/// What a line that is run often comes down to, with nothing to look up or echo. It either does all
/// that the line would do, or declines before it has done anything.
struct Shortcut {
  enum class Action : std::uint8_t {
    decline,
    nothing,
    let_integer,
    let_real,
    act,      ///< `integer` is an effect.
    perform,  ///< The command runs as it is. It touches no block, and does not jump.
    begin_if,
    else_if,
    begin_else,
    end_if,
    begin_loop,
    end_loop,
    begin_for,  ///< `integer` is the effect that starts it.
    end_for,
    jump,
    next_round,
    leave_loop,
    end_proc,
  };

  Session* session = nullptr;
  Line* line = nullptr;
  Action action = Action::decline;
  std::optional<term::Number<term::Integer>> guard;  ///< The condition of a one-line IF.
  std::optional<term::Number<term::Integer>>
      integer;  ///< A value, a block's condition, or an effect.
  std::optional<term::Number<double>> real;
  std::size_t slot = 0;
  Command* command = nullptr;
  std::size_t target = TclFrame::no_line;     ///< Of a jump, or of a condition that is false.
  std::size_t end_of_if = TclFrame::no_line;  ///< For a branch after the one that ran.
  std::vector<Role> closers;                  ///< The ends of the blocks that a jump leaves.

  void act(term::Number<term::Integer> effect) {
    action = Action::act;
    integer = std::move(effect);
  }
};

}  // namespace tae
