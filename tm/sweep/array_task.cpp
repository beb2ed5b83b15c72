#include "tm/sweep/array_task.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include <fmt/format.h>
#include "globals/error.hpp"
#include "globals/number.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/slurm_ticket.hpp"
#include "tm/sweep/workers.hpp"
#include "tm/tables/deal.hpp"

namespace tae::sweep {

namespace {

std::optional<int> slurm_number(const char* name) {
  return parse_integer(sys::environment(name).value_or(""));
}

class ArrayTask {
 public:
  ArrayTask(const Sweep& sweep, const jobs::Store& store, int index)
      : sweep_(sweep),
        store_(store),
        index_(static_cast<std::size_t>(index)),
        deal_(deal_of(store, sweep.job)),
        name_(sys::environment("SLURM_JOB_ID").value_or("") + '_' + std::to_string(index)) {}

  void run(int tasks) {
    const std::vector<std::vector<std::size_t>> rows = deal_.read_rows();
    if (slurm_number("SLURM_RESTART_COUNT") > 0) finish_own_batches(rows);
    // Slurm was asked for the time that an even share may take. More is taken only if it fits.
    const double share = std::ceil(static_cast<double>(rows.size()) / tasks);
    const double longest = jobs::longest_batch(sweep_.plan, deal_);
    const double deadline = sys::seconds_now() + share * longest;
    // Each task begins at its own place, so that few claims fail.
    const std::size_t first = rows.size() * index_ / static_cast<std::size_t>(tasks);
    for (std::size_t i = 0, taken = 0; i < rows.size() && goes_on(); ++i) {
      if (longest > 0 && static_cast<double>(taken) >= share &&
          sys::seconds_now() + longest > deadline)
        break;
      const std::size_t batch = (first + i) % rows.size();
      if (!deal_.claim(batch, name_)) continue;
      ++taken;
      run_batch(batch, rows[batch], 0);
    }
  }

 private:
  /// Slurm has requeued this task, so the process that claimed them is gone.
  void finish_own_batches(const std::vector<std::vector<std::size_t>>& rows) {
    const Results results(sweep_.table, sweep_.plan);
    const Deal::Tally tally = deal_.tally();
    for (std::size_t batch = 0; batch < rows.size() && goes_on(); ++batch) {
      if (tally.is_finished[batch] || deal_.holder_of(batch) != name_) continue;
      std::vector<std::size_t> left = rows[batch];
      const std::size_t done = std::erase_if(
          left, [&](std::size_t row) { return results.state_of(row) == RowState::succeeded; });
      run_batch(batch, left, done);
    }
  }

  void run_batch(std::size_t batch, std::span<const std::size_t> rows, std::size_t done_before) {
    if (!journal_) {
      journal_.emplace(sweep_.plan.journal(), index_);
      note_start();
    }
    const std::string lane = fmt::format("{}-{}", sweep_.job.id, index_);
    const RowCounts counts =
        run_in_workers(sweep_, rows, {*journal_, 1, lane}, [&] { return goes_on(); });
    // A row that failed as the signal came was not at fault, and runs again if the task does.
    if (counts.succeeded + counts.failed == rows.size() && (counts.failed == 0 || goes_on()))
      deal_.finish(batch, done_before + counts.succeeded, counts.failed);
  }

  void note_start() const {
    jobs::Job job = sweep_.job;
    if (job.started != 0) return;
    amend(store_, job, [&](jobs::Job& record) {
      if (record.state != jobs::State::queued || record.round != sweep_.job.round) return;
      record.state = jobs::State::running;
      record.started = sys::seconds_now();
      record.host = sys::host_name();
      ++record.attempt;
    });
  }

  bool goes_on() {
    if (std::abs(sys::seconds_now() - looked_) >= 1) {
      looked_ = sys::seconds_now();
      const auto job = store_.read(sweep_.job.id);
      is_wanted_ = job && job->round == sweep_.job.round && !is_over(job->state) &&
                   !store_.has(job->id, jobs::file::cancel);
    }
    return is_wanted_ && !sys::termination_requested();
  }

  const Sweep& sweep_;
  const jobs::Store& store_;
  std::size_t index_;
  Deal deal_;
  std::string name_;
  std::optional<JournalWriter> journal_;
  double looked_ = 0;
  bool is_wanted_ = false;
};

}  // namespace

void run_array_task(const Sweep& sweep, const jobs::Store& store, int tasks) {
  const auto index = slurm_number("SLURM_ARRAY_TASK_ID");
  if (!index) throw Error("TAE-SLURM", "only a task of a job array can run a share of a sweep");
  ::setenv("PYTHONUNBUFFERED", "1", 0);
  sys::catch_termination();
  ArrayTask(sweep, store, *index).run(tasks);
  // The last task to end writes the results, by looking at the sweep and any that waits for it.
  const std::vector<bool> finished = Deal(deal_of(store, sweep.job)).tally().is_finished;
  if (std::ranges::count(finished, false) == 0) jobs::live_arrays(store, sweep.plan);
}

}  // namespace tae::sweep
