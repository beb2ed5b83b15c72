#pragma once

#include <functional>
#include <span>

#include "tm/jobs/store.hpp"
#include "tm/sweep/rows.hpp"

namespace tae::sweep {

/// Deals the rows with these indices to the tasks of one Slurm job array, and waits for its end.
/// Asks `goes_on` many times a second, and if it says no, cancels the array.
void run_in_array(const Sweep& sweep, const jobs::Store& store, std::span<const std::size_t> rows,
                  const std::function<bool()>& goes_on);

/// In one of the array's `tasks`: runs its share, for as long as that round of the sweep lives.
void run_array_task(const Sweep& sweep, const jobs::Store& store, int round, int tasks);

}  // namespace tae::sweep
