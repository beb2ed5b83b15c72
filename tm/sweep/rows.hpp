#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tm/jobs/job.hpp"
#include "tm/session/session.hpp"
#include "tm/sweep/journal.hpp"
#include "tm/sweep/plan.hpp"
#include "tm/sweep/sheet.hpp"
#include "tm/sweep/table.hpp"

namespace tae::sweep {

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
