#pragma once

#include <functional>

#include "tm/jobs/store.hpp"
#include "tm/running/call.hpp"

namespace tae::jobs {

/// Makes a new session that of the job: its folder, identity, logon and the submitter's globals.
void become_job(Session& session, const Store& store, const Job& job,
                const std::function<void()>& log_on);
/// Gives the call the values that were saved for it.
void restore_parameters(Session& session, Call& call, std::span<const Variable> saved);

/// Does all of a job's work in a new session, and records its status. Faults are reported.
void run_job(Session& session, const Store& store, const Job& job,
             const std::function<void()>& log_on);

}  // namespace tae::jobs
