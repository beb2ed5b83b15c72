#include "tm/sweep/sweep_job.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/sweep/job_array.hpp"
#include "tm/sweep/results.hpp"
#include "tm/sweep/workers.hpp"

namespace tae::sweep {
namespace {

/// Tells of a sweep while it runs: of failures in its log, and of progress in its record.
class Reporter {
 public:
  Reporter(Console& console, const jobs::Store& store, int id, Results& results)
      : console_(console), store_(store), id_(id), results_(results) {}

  void report_if_due() {
    constexpr double interval = 0.5;
    const double now = jobs::seconds_now();
    if (std::abs(now - reported_) < interval) return;
    reported_ = now;
    report_failures();
    set_detail(results_.progress(now - start_));
  }

  void report_failures() {
    constexpr int most_shown = 20;
    results_.update([&](const Row& row, const Entry& entry) {
      if (++failures_ == most_shown + 1) console_.message("More rows failed; see the results.");
      if (failures_ > most_shown) return;
      console_.message(
          printable(fmt::format("row {} {}: {}{}", row.number, name_of(entry.state), entry.message,
                                entry.log.empty() ? "" : "\n  see " + entry.log)));
    });
  }

  void set_detail(const std::string& detail) {
    if (std::exchange(detail_, detail) != detail)
      store_.update(id_, [&](jobs::Job& job) { job.detail = detail; });
  }

 private:
  Console& console_;
  const jobs::Store& store_;
  int id_;
  Results& results_;
  double start_ = jobs::seconds_now();
  double reported_ = 0;
  int failures_ = 0;
  std::string detail_;
};

Sweep checked_sweep(Session& session, const Settings& settings, const jobs::Job& job,
                    const Plan& plan) {
  return {settings, job, plan,
          check_rows(session, job, plan, sys::read_file(plan.table_copy(), limits::file_bytes))};
}

}  // namespace

void run_sweep(Session& session, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job) {
  std::filesystem::current_path(job.origin.folder);
  const Plan plan = plan_of(store, job);
  const sys::FileLock sole_right = take_sole_right(plan);
  const Sweep sweep = checked_sweep(session, settings, job, plan);
  Results results(sweep);
  Reporter reporter(session.console(), store, job.id, results);
  bool is_abandoned = false;
  const auto goes_on = [&] {
    reporter.report_if_due();
    is_abandoned = plan.watched && !sys::FileLock::is_held(plan.watcher_lock());
    return !is_abandoned && !sys::termination_requested();
  };
  sys::catch_termination();
  if (plan.backend == "slurm") {
    if (goes_on()) run_in_array(sweep, store, results.pending(), goes_on);
  } else if (goes_on()) {
    run_in_workers(sweep, results.pending(), plan.workers > 0 ? plan.workers : sys::core_count(), 0,
                   goes_on);
  }

  reporter.report_failures();
  reporter.set_detail(results.summary());
  sys::write_file(plan.output,
                  results.table_text(lower(plan.output).ends_with(".tsv") ? '\t' : ','));
  session.console().message(
      printable(fmt::format("{}; the results are in {}", results.summary(), plan.output)));
  if (is_abandoned) {
    // The supervisor records a job as cancelled only if it has ended the job itself.
    jobs::Jobs(store).cancel(job.id);
    for (jobs::Backoff backoff; !sys::termination_requested();) backoff.sleep();
  }
  if (results.all_succeeded()) return;
  store.update(job.id, [](jobs::Job& record) {
    record.sfi = -1;
    record.skey = "TAE-ROWFAIL";
  });
  throw Error("TAE-ROWFAIL", "not every row succeeded; --resume runs only the others");
}

void run_share(Session& session, const Settings& settings, const jobs::Store& store,
               const jobs::Job& job, int round, int tasks) {
  std::filesystem::current_path(job.origin.folder);
  run_array_task(checked_sweep(session, settings, job, plan_of(store, job)), store, round, tasks);
}

}  // namespace tae::sweep
