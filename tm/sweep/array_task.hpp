#pragma once

#include "tm/jobs/store.hpp"
#include "tm/sweep/rows.hpp"

namespace tae::sweep {

/// In one of an array's `tasks`: claims batches of rows and runs them, until none is left.
void run_array_task(const Sweep& sweep, const jobs::Store& store, int tasks);

}  // namespace tae::sweep
