#pragma once

#include "tm/tcl/call.hpp"

namespace tae {

/// Runs a bound call, and afterwards prints the NAME parameters that were left out.
void run_with_results(Session& session, Call& call, const RunOptions& options);
/// The same for a call that a person made: with `tae run`, in a form or at the prompt. Its values
/// are kept as the proc's last.
void run_for_user(Session& session, Call& call, const RunOptions& options);

}  // namespace tae
