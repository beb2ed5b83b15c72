#pragma once

#include "tm/running/call.hpp"

namespace tae {

/// Runs a bound call. If it succeeds, gives the NAME parameters that were left out, and what a task
/// has assigned.
std::vector<Variable> run_for_results(Session& session, Call& call, const RunOptions& options);
/// `name=value`.
std::string result_line(const Variable& result);
/// `run_for_results`, which also prints the NAME parameters.
std::vector<Variable> run_with_results(Session& session, Call& call, const RunOptions& options);
/// Keeps the values of a bound call as its proc's last.
void keep_as_last(Call& call);
/// `run_with_results` for a call that a person made: with `tae run`, in a form or at the prompt.
/// Its values are kept as the proc's last.
std::vector<Variable> run_for_user(Session& session, Call& call, const RunOptions& options);

}  // namespace tae
