#pragma once

#include "tm/session/session.hpp"
#include "tm/tcl/command.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// Runs each round of the loop that the frame has reached in a copy of this process, `jobs` at a
/// time, and moves the frame past the loop's end.
Flow run_in_parallel(Session& session, TclFrame& frame, const ForLoop& loop, int jobs);

/// Appends to a variable, and in a parallel round also to the original's.
void collect(Session& session, Variable& list, const Value& values);

}  // namespace tae
