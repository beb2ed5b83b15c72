#pragma once

#include <functional>
#include <optional>

#include "tm/jobs/store.hpp"

namespace tae::jobs {

/// Runs the job's proc, and records its `sfi` and `skey`. Returns an exit status.
using Work = std::function<int(const Job&)>;

/// Looks after one job from the queue to its end: waits for earlier jobs and for a slot, does
/// `work` in a process of its own, keeps the time limit, obeys a cancel, retries, and records the
/// outcome. With `alive`, the descriptor of the job's lock, it first leaves the submitter.
/// Returns an exit status.
int supervise(const Store& store, int id, std::optional<int> alive, const Work& work);

}  // namespace tae::jobs
