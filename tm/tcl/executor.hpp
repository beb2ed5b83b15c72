#pragma once

#include <string>
#include <string_view>

#include "tm/session/session.hpp"
#include "tm/tcl/command.hpp"

namespace tae {

/// Runs the frame's statements from `next_line` on, until the proc or its declarations end.
void run_lines(Session& session, TclFrame& frame);

/// Echoes a command, checks that it may stand here, runs it, and reports its fault if it has one.
Flow perform(Session& session, TclFrame& frame, Command& command);
/// For a shortcut: runs a command of the frame's line, unless its holes need the line parsed anew.
std::optional<Flow> perform_if_it_fits(Session& session, TclFrame& frame, Command& command);
/// Whether `_ONFAIL` is known to do nothing.
bool ignores_failure(const TclFrame& frame);

/// Substitutes, compiles and performs a command that is in no file.
Flow run_text(Session& session, TclFrame& frame, std::string_view text);
/// The same under the rules of the prompt, whatever the frame was doing.
void run_typed_command(Session& session, TclFrame& frame, std::string_view text);

/// The fault of a command, or with null of a proc call, that may not stand in that place.
Error misplaced(const Intrinsic* intrinsic, Place place);
/// The fault of an `_ONFAIL` that holds this text.
Error bad_handler(std::string_view text);

/// Whether `$ECHO` asks for the statements that the frame is now running.
bool is_echoing(Session& session, const TclFrame& frame);
/// Prints a statement of `line`, or of no line, as `$ECHO` does.
void echo(Session& session, std::string_view text, const Line* line);

}  // namespace tae
