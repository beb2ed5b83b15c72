#pragma once

#include "tm/tcl/call.hpp"

namespace tae {

/// Runs a bound call. If it succeeds, gives `name=value` for each NAME parameter that was left out.
std::vector<std::string> run_for_results(Session& session, Call& call, const RunOptions& options);
/// The same, but prints them.
void run_with_results(Session& session, Call& call, const RunOptions& options);
/// Keeps the values of a bound call as its proc's last.
void keep_as_last(Call& call);
/// `run_with_results` for a call that a person made: with `tae run`, in a form or at the prompt.
/// Its values are kept as the proc's last.
void run_for_user(Session& session, Call& call, const RunOptions& options);

}  // namespace tae
