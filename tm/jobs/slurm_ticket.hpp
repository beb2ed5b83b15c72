#pragma once

#include <functional>

#include "tm/jobs/slurm_client.hpp"
#include "tm/jobs/store.hpp"

namespace tae::jobs {

// What single jobs and sweeps on a cluster both do to their records.

/// Stores the job with the request's token, calls `before`, submits it, and stores Slurm's id. The
/// token comes first, so that the job is found whatever becomes of this process.
void hand_to_slurm(const Store& store, Job& job, const slurm::Request& request,
                   const std::function<void()>& before = {});

/// Whether a submission that got no answer, and that Slurm does not know, may still turn up.
bool may_turn_up(const Store& store, const Job& job);

/// Changes the record, and makes `job` that. If the disk is full or the job has just been removed,
/// changes `job` alone, since neither may stop a listing.
void amend(const Store& store, Job& job, const std::function<void(Job&)>& change);

}  // namespace tae::jobs
