#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tm/jobs/job.hpp"
#include "tm/session/session.hpp"
#include "tm/sweep/journal.hpp"
#include "tm/sweep/plan.hpp"
#include "tm/sweep/table.hpp"

namespace tae::sweep {

/// A table of which every row can be bound.
struct CheckedTable : Table {
  /// One for each row. It comes from the row's values, and from how many rows above have the same,
  /// and so stays the same when rows and columns are moved.
  std::vector<std::uint64_t> keys;
  std::vector<std::string> outputs;  ///< The proc's NAME parameters, in lower case.
};

/// Reads the table, and binds each row to the job's proc. Throws an Error that lists the faults.
CheckedTable check_rows(Session& session, const jobs::Job& job, const Plan& plan,
                        std::string table_bytes);

struct Sweep {
  Settings settings;
  jobs::Job job;
  Plan plan;
  CheckedTable table;
};

/// Runs one row in this process, in a session of its own. Gives the state, the outputs and `$SKEY`.
Entry run_row(const Sweep& sweep, std::size_t index);

}  // namespace tae::sweep
