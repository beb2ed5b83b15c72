#pragma once

#include <functional>
#include <span>

#include "tm/sweep/rows.hpp"

namespace tae::sweep {

/// The processes that run rows on one host.
struct Crew {
  const JournalWriter& journal;
  int workers = 1;
  std::string name;  ///< Differs from that of any other crew that may run at the same time.
};

struct RowCounts {
  std::size_t succeeded = 0;
  std::size_t failed = 0;
};

/// Runs the rows with these indices. Asks `goes_on` many times a second, and if it says no, ends
/// the rows that are running. This process must have no other children.
RowCounts run_in_workers(const Sweep& sweep, std::span<const std::size_t> rows, const Crew& crew,
                         const std::function<bool()>& goes_on);

}  // namespace tae::sweep
