#pragma once

#include "tm/jobs/store.hpp"
#include "tm/session/session.hpp"

namespace tae::sweep {

/// Does the work of a sweep's job: runs the rows that have not succeeded, keeps the job's record up
/// to date, and writes the results. Sets `$SFI`. Each row's session is made from `settings`.
void run_sweep(Session& session, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job);

/// The part of that work which falls to one of the `tasks` of a Slurm job array.
void run_share(const Assembly& assembly, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job, int tasks);

}  // namespace tae::sweep
