#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tm/tcl/terms.hpp"

namespace tae {

class LineTemplate;
enum class Role : std::uint8_t;

/// What a line that is run often comes down to: an assignment or a jump, with nothing to look up,
/// echo or report. It either does all that the line would do, or declines before it has done
/// anything.
struct Shortcut {
  enum class Action : std::uint8_t {
    decline,
    nothing,
    let_integer,
    let_real,
    let_text,
    begin_if,
    else_if,
    begin_else,
    end_if,
    begin_loop,
    end_loop,
    end_for,
    jump,
    next_round,
    leave_loop,
  };

  Action action = Action::decline;
  std::optional<term::Number<term::Integer>> guard;  ///< The condition of a one-line IF.
  /// If the guard is false the holes are not used, but substituting them must still be harmless.
  const LineTemplate* holes = nullptr;

  std::optional<term::Number<term::Integer>> integer;  ///< A value, or a block's condition.
  std::size_t slot = 0;
  std::optional<term::Number<term::Integer>> subscript;
  std::optional<term::Number<double>> real;
  std::optional<term::Text> text;

  std::size_t target = TclFrame::no_line;     ///< Of a jump, or of a condition that is false.
  std::size_t end_of_if = TclFrame::no_line;  ///< For a branch after the one that ran.
  std::vector<Role> closers;                  ///< The ends of the blocks that a jump leaves.
};

/// Runs the frame's next lines for as long as they have shortcuts that do not decline.
void run_shortcuts(TclFrame& frame);

}  // namespace tae
