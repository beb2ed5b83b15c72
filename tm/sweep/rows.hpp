#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tm/jobs/job.hpp"
#include "tm/session/session.hpp"
#include "tm/tables/combinations.hpp"
#include "tm/tables/journal.hpp"
#include "tm/tables/plan.hpp"
#include "tm/tables/sheet.hpp"
#include "tm/tables/table.hpp"

namespace tae::sweep {

/// What a sweep's rows are made from.
struct RowSource {
  std::optional<std::string> table_bytes;
  std::vector<Each> each;
  std::vector<Setting> settings;
  bool needs_inputs = false;  ///< Each file that is declared ACCESS=IN must be there now.
};

/// Makes the rows, and binds each to the job's proc. Throws an Error that lists the faults.
CheckedTable check_rows(Session& session, const jobs::Job& job, const Plan& plan, RowSource source);

struct Sweep {
  const Assembly& assembly;
  Settings settings;
  jobs::Job job;
  Plan plan;
  CheckedTable table;
};

/// Runs one row in this process, in a session of its own. Gives the state, the outputs and `$SKEY`.
Entry run_row(const Sweep& sweep, std::size_t index);

}  // namespace tae::sweep
