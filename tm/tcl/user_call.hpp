#pragma once

#include "tm/tcl/call.hpp"

namespace tae {

/// Runs a bound call that a person made: with `tae run`, in a form or at the prompt. Its values are
/// kept as the proc's last, and the NAME parameters that were left out are printed afterwards.
void run_for_user(Session& session, Call& call, const RunOptions& options);

}  // namespace tae
