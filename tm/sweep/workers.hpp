#pragma once

#include <functional>
#include <span>

#include "tm/sweep/rows.hpp"

namespace tae::sweep {

/// Runs the rows with these indices in `workers` processes, which write to a new journal file for
/// `task`. Asks `goes_on` many times a second, and if it says no, ends the rows that are running.
/// This process must have no other children.
void run_in_workers(const Sweep& sweep, std::span<const std::size_t> rows, int workers,
                    std::size_t task, const std::function<bool()>& goes_on);

}  // namespace tae::sweep
