#include "tm/sweep/sweep_job.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/sweep/array_task.hpp"
#include "tm/sweep/workers.hpp"
#include "tm/tables/results.hpp"

namespace tae::sweep {
namespace {

/// Tells of a sweep while it runs: of failures in its log, and of progress in its record.
class Reporter {
 public:
  Reporter(const jobs::Store& store, int id, Results& results)
      : store_(store), id_(id), results_(results) {}

  void report_if_due() {
    constexpr double interval = 0.5;
    const double now = sys::seconds_now();
    if (std::abs(now - reported_) < interval) return;
    reported_ = now;
    report_failures();
    set_detail(results_.progress().text(now - start_));
  }

  void report_failures() { sys::write_all(STDERR_FILENO, results_.update()); }

  void set_detail(const std::string& detail) {
    if (std::exchange(detail_, detail) != detail)
      store_.update_patiently(id_, [&](jobs::Job& job) { job.detail = detail; });
  }

 private:
  const jobs::Store& store_;
  int id_;
  Results& results_;
  double start_ = sys::seconds_now();
  double reported_ = 0;

  std::string detail_;
};

/// The first release kept no sheet, and ran even a sweep on Slurm from a job on the submitter's
/// host. Such a job hands its rows to a job of today's kind.
bool sweep_as_new_job(const jobs::Store& store, const Sweep& sweep) {
  jobs::Job job{.kind = jobs::Kind::sweep,
                .name = sweep.job.name,
                .command = sweep.job.command,
                .file = sweep.job.file,
                .subcommand = sweep.job.subcommand,
                .log = sweep.job.log,
                .placement = sweep.job.placement,
                .origin = sweep.job.origin};
  job.placement.backend = "slurm";
  const jobs::Jobs all(store);
  const int id = all.submit(std::move(job), to_variables(sweep.plan), {}, to_sheet(sweep.table)).id;
  const auto is_cancelled = [&](const jobs::Job& /*job*/) {
    return store.has(sweep.job.id, jobs::file::cancel);
  };
  const jobs::State state = all.wait(id, is_cancelled).state;
  if (!is_over(state)) all.cancel(id);
  return state == jobs::State::succeeded;
}

/// Returns whether every row has succeeded.
bool sweep_here(const jobs::Store& store, const Sweep& sweep) {
  const Plan& plan = sweep.plan;
  const sys::FileLock sole_right = take_sole_right(plan);
  jobs::refuse_live_arrays(store, plan);
  Results results(sweep.table, plan);
  Reporter reporter(store, sweep.job.id, results);
  bool is_abandoned = false;
  const auto goes_on = [&] {
    reporter.report_if_due();
    is_abandoned = plan.watched && !sys::FileLock::is_held(plan.watcher_lock());
    return !is_abandoned && !sys::termination_requested();
  };
  if (const std::vector<std::size_t> rows = results.pending(); !rows.empty() && goes_on()) {
    const JournalWriter journal(plan.journal(), 0);
    run_in_workers(sweep, rows, {journal, plan.workers > 0 ? plan.workers : sys::core_count(), "0"},
                   goes_on);
  }
  reporter.report_failures();
  reporter.set_detail(results.summary());
  sys::write_all(STDERR_FILENO, results.write());
  if (is_abandoned) {
    // The supervisor records a job as cancelled only if it has ended the job itself.
    jobs::Jobs(store).cancel(sweep.job.id);
    for (sys::Backoff backoff; !sys::termination_requested();) backoff.sleep();
  }
  return results.all_succeeded();
}

}  // namespace

void run_sweep(Session& session, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job) {
  std::filesystem::current_path(job.origin.folder);
  const Plan plan = jobs::plan_of(store, job);
  const Sweep sweep{session.assembly(), settings, job, plan,
                    store.has(job.id, jobs::file::sheet)
                        ? read_sheet(store.path(job.id, jobs::file::sheet))
                        : check_rows(session, job, plan,
                                     {sys::read_file(plan.table_copy(), limits::file_bytes)})};
  sys::catch_termination();
  if (plan.backend == "slurm" ? sweep_as_new_job(store, sweep) : sweep_here(store, sweep)) return;
  store.update(job.id, [](jobs::Job& record) {
    record.sfi = -1;
    record.skey = "TAE-ROWFAIL";
  });
  throw Error("TAE-ROWFAIL", "not every row succeeded; --resume runs only the others");
}

void run_share(const Assembly& assembly, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job, int tasks) {
  std::filesystem::current_path(job.origin.folder);
  run_array_task({assembly, settings, job, jobs::plan_of(store, job),
                  read_sheet(store.path(job.id, jobs::file::sheet))},
                 store, tasks);
}

}  // namespace tae::sweep
