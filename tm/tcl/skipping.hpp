#pragma once

#include <string_view>

#include "tm/session/session.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

/// Moves the frame forward to the line that `goal` asks for, closing the blocks that it leaves.
/// The lines are scanned as the original scans them, and the outcome is kept as a jump unless
/// substitution could change it.
void skip(Session& session, TclFrame& frame, Goal goal, std::string_view label = {});
/// Returns the role of the line that a skip has reached. Unless that is `kept`, steps over the
/// line, which is then echoed but not run.
Role pass_line_unless(Session& session, TclFrame& frame, Role kept = Role::other);

/// Whether the END command whose role is `end` is the one for a block of that kind.
constexpr bool closes(Role end, Block::Kind kind) {
  if (kind == Block::Kind::loop) return end == Role::end_loop;
  return end == (kind == Block::Kind::for_loop ? Role::end_for : Role::end_if);
}
/// Closes the innermost block with the END command whose role is `end`. Throws if they do not
/// match.
void close_block(TclFrame& frame, Role end);
/// Throws unless that command would close the innermost block.
void require_open_block(const TclFrame& frame, Role end);

/// The fault of an ELSE or ELSE-IF that has no IF, or follows an ELSE.
Error stray_branch(Role role);

}  // namespace tae
