#include "tm/screens/session_jobs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <unordered_map>

#include "pdf-parser/command_syntax.hpp"
#include "system/local_time.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/job_table.hpp"
#include "tm/running/submission.hpp"
#include "tm/running/user_call.hpp"
#include "tm/screens/forms.hpp"
#include "tm/tables/journal.hpp"
#include "tm/tables/sheet.hpp"
#include "tutor/jobs/jobs_screen.hpp"
#include "tutor/screen/terminal.hpp"

namespace tae {
namespace {

JobSummary::Phase phase_of(jobs::State state) {
  using Phase = JobSummary::Phase;
  if (state == jobs::State::running) return Phase::running;
  if (state == jobs::State::succeeded) return Phase::succeeded;
  return is_over(state) ? Phase::unsuccessful : Phase::waiting;
}

std::string tail_of(const std::string& path, const std::string& source_of_rest) {
  constexpr std::int64_t most = std::int64_t{256} * 1024;
  const auto stamp = sys::stamp_of(path);
  if (!stamp) return "";
  const std::int64_t skipped = std::max<std::int64_t>(stamp->size - most, 0);
  const std::string text =
      sys::read_part(path, static_cast<std::size_t>(stamp->size - skipped), skipped);
  return skipped == 0 ? text : fmt::format("! {} what came before\n…{}", source_of_rest, text);
}

JobSummary summary_of_job(const jobs::Job& job) {
  const std::chrono::system_clock::time_point submitted(
      std::chrono::seconds(static_cast<long>(job.submitted)));
  return {.id = job.id,
          .phase = phase_of(job.state),
          .state = std::string(name_of(job.state)),
          .place = job.placement.backend,
          .submitted = sys::local_time(submitted, "%b %d %R"),
          .time = running_time(job),
          .command = job.command,
          .remark = remark_on(job),
          .is_paused = job.state == jobs::State::paused,
          .is_sweep = job.kind == jobs::Kind::sweep};
}

}  // namespace

std::vector<JobSummary> SessionJobs::list() {
  using Clock = std::chrono::steady_clock;
  if (const Clock::time_point start = Clock::now(); start >= good_until_) {
    constexpr std::size_t most_shown = 2000;
    listed_ = jobs::Jobs().list(most_shown, good_until_ == Clock::time_point{} ? 0 : 10);
    // Watching must not load the machine, however many jobs there are, nor a cluster's controller.
    const bool asks_cluster = std::ranges::any_of(listed_, [](const jobs::Job& job) {
      return !is_over(job.state) && job.placement.backend != "local";
    });
    good_until_ = start + 10 * (Clock::now() - start) + std::chrono::seconds(asks_cluster ? 3 : 0);
  }
  std::vector<JobSummary> summaries(listed_.size());
  std::ranges::transform(listed_, summaries.rbegin(), summary_of_job);
  return summaries;
}

std::string SessionJobs::log_tail(int id) {
  const auto job = std::ranges::find(listed_, id, &jobs::Job::id);
  return job != listed_.end() ? tail_of(job->log, fmt::format("tae jobs log {} prints", id)) : "";
}

std::string SessionJobs::log_tail(const FailedRow& row) {
  return tail_of(row.log, row.log + " holds");
}

std::vector<FailedRow> SessionJobs::failed_rows(int id) {
  const jobs::Store store;
  const sweep::Plan plan = jobs::plan_of(store, jobs::Jobs().load(id));
  const sweep::CheckedTable table = sweep::read_sheet(store.path(id, jobs::file::sheet));
  std::unordered_map<std::uint64_t, sweep::Entry> latest;
  sweep::JournalReader(plan.journal()).read_more([&](sweep::Entry entry) {
    const std::uint64_t key = entry.key;
    latest[key] = entry.state == sweep::RowState::succeeded ? sweep::Entry{} : std::move(entry);
  });
  std::vector<FailedRow> rows;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const sweep::Entry& entry = latest[table.keys[i]];
    if (entry.state == sweep::RowState::not_run) continue;
    std::string name = fmt::format("row {} ", table.rows[i].number);
    for (std::size_t column = 0; column < table.rows[i].cells.size(); ++column)
      name += fmt::format(" {}={}", table.columns[column], table.rows[i].cells[column]);
    rows.push_back({name, entry.message, entry.log.empty() ? "" : plan.from_start(entry.log)});
  }
  return rows;
}

int SessionJobs::submit(const std::string& call) {
  session_.quietly([&] {
    with_bound_call(session_, call, [&](Call& bound, const RunOptions& options) {
      jobs::Job job = jobs::job_for(session_, bound, jobs::Kind::batch);
      if (!options.output.empty())
        job.log = std::filesystem::absolute(session_.file_names().to_write(options.output, ".log"));
      submitted_.push_back(jobs::submit_call(session_, bound, std::move(job)).id);
      keep_as_last(bound);
    });
  });
  good_until_ = {};
  return submitted_.back();
}

void SessionJobs::cancel(int id) {
  good_until_ = {};
  jobs::Jobs().cancel(id);
}

void SessionJobs::resume(int id) {
  good_until_ = {};
  jobs::Jobs().resume(id);
}

void SessionJobs::retry(int id) {
  good_until_ = {};
  jobs::Jobs().retry(id);
}

void SessionJobs::remove(int id) {
  good_until_ = {};
  jobs::Jobs().remove(id);
}

void watch_jobs(Session& session, int id) {
  SessionJobs host(session);
  tutor::JobsScreen screen(host, id);
  session.state<tutor::Terminal>().run(screen);
}

}  // namespace tae
