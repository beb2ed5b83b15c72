#pragma once

#include <string>

#include "tm/jobs/jobs.hpp"
#include "tm/running/call.hpp"

namespace tae::jobs {

/// A job for a bound call, from this session and folder. The caller may change it further.
Job job_for(Session& session, Call& call, Kind kind);
/// Checks the call, and submits it with a snapshot of the globals.
Job submit_call(Session& session, Call& call, Job job);

/// What a job takes along: all globals, and the parameters of a call.
std::vector<Variable> globals_snapshot(Session& session);
std::vector<Variable> parameters_snapshot(Call& call);

/// Does what `RUNTYPE=ASYNC`, `ASYNC-PROCESS` or `BATCH` asks.
void run_as_job(Session& session, Call& call, const RunOptions& options);

}  // namespace tae::jobs
