#include "tm/jobs/array_sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <unordered_set>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_ticket.hpp"
#include "tm/tables/sheet.hpp"

namespace tae::jobs {

namespace {

/// Starts a list of jobs, each with its id and round.
constexpr std::string_view arrays_heading = "tae sweep arrays 1";

std::string arrays_of(const sweep::Plan& plan) { return plan.from_start(plan.folder) + "/arrays"; }

void write_arrays(const std::string& path, const Store& store, std::span<const Job> jobs) {
  std::string text = fmt::format("{}\n{:x}\n", arrays_heading, stable_hash(store.folder()));
  for (const Job& job : jobs) text += fmt::format("{} {}\n", job.id, job.round);
  sys::write_file_durably(path, text);
}

/// Those of a list that are not over.
std::vector<Job> live_in(const std::string& path, const Store& store) {
  std::ifstream file(path);
  std::string heading;
  if (!std::getline(file, heading)) return {};
  if (heading != arrays_heading)
    throw Error("TAE-BADJOBFILE", path + " is from a later release of tae");
  std::uint64_t their_store = 0;
  file >> std::hex >> their_store >> std::dec;
  std::vector<Job> live;
  for (int id = 0, round = 0; their_store == stable_hash(store.folder()) && file >> id >> round;) {
    const auto stored = store.read(id);
    if (!stored || stored->round != round || stored->kind != Kind::sweep || is_over(stored->state))
      continue;
    if (Job job = Jobs(store).load(id, 1); !is_over(job.state)) live.push_back(std::move(job));
  }
  return live;
}

std::vector<Job> lenders_of(const Store& store, const Job& job) {
  return live_in(deal_of(store, job) + "/lenders", store);
}

/// Withdraws what no task of that job has claimed, and adds the keys of the rows that one may yet
/// run.
void take_over(const Store& store, const Job& lender, std::unordered_set<std::uint64_t>& lent) {
  const sweep::Deal deal(deal_of(store, lender));
  for (std::size_t batch = deal.batches(); batch-- > 0;) static_cast<void>(deal.withdraw(batch));
  const sweep::Deal::Tally tally = deal.tally();
  if (std::ranges::count(tally.is_finished, false) == 0) return;
  const sweep::CheckedTable table = sweep::read_sheet(store.path(lender.id, file::sheet));
  const auto rows = deal.read_rows();
  for (std::size_t batch = 0; batch < rows.size(); ++batch) {
    if (tally.is_finished[batch]) continue;
    for (const std::size_t row : rows[batch]) lent.insert(table.keys.at(row));
  }
}

/// Why the first task that Slurm ended was ended.
std::optional<Outcome> cause_in(const slurm::Report& report) {
  for (const slurm::Entry& entry : report.entries) {
    if (auto cause = entry.forced_end()) {
      cause->detail =
          fmt::format("task {}: {}", entry.task.empty() ? entry.id : entry.id + '_' + entry.task,
                      cause->detail);
      return cause;
    }
  }
  return std::nullopt;
}

/// Why an array has left rows undone.
Outcome early_end(const slurm::Report& report) {
  if (auto cause = cause_in(report)) return *cause;
  if (std::ranges::count(report.entries, "CANCELLED", &slurm::Entry::state) > 0)
    return Outcome::cancelled();
  return {State::lost, "TAE-SLURM",
          report.entries.empty() ? "Slurm does not know its array"
                                 : "its tasks ended early; they must see tae and the job store"};
}

}  // namespace

sweep::Plan plan_of(const Store& store, const Job& job) {
  sweep::Plan plan = sweep::plan_from(wire::read_save_file(store.path(job.id, file::parameters)));
  plan.start = job.origin.folder;
  // Nobody watches a sweep that `tae jobs retry` has started.
  plan.watched = plan.watched && job.round == 1;
  return plan;
}

std::string deal_of(const Store& store, const Job& job) {
  return store.path(job.id, fmt::format("round-{}", job.round));
}

double longest_batch(const sweep::Plan& plan, const sweep::Deal& deal) {
  if (plan.time_limit == 0) return 0;
  // Ending a row that has overrun takes up to a second more.
  return (plan.time_limit + 1.0) * (plan.retries + 1.0) * static_cast<double>(deal.batch_size());
}

std::vector<Job> live_arrays(const Store& store, const sweep::Plan& plan) {
  return live_in(arrays_of(plan), store);
}

void refuse_live_arrays(const Store& store, const sweep::Plan& plan) {
  const std::vector<Job> live = live_arrays(store, plan);
  if (live.empty()) return;
  throw Error("TAE-SWEEPBUSY", fmt::format("job {0} is sweeping {1} on Slurm; go on with --resume "
                                           "--on slurm, or end it with tae jobs cancel {0}",
                                           live.back().id, plan.table));
}

void cancel_lenders(const Store& store, const Job& job) {
  for (const Job& lender : lenders_of(store, job)) {
    sys::write_file(store.path(lender.id, file::cancel), "");
    slurm::cancel(lender.ticket);
  }
}

void ArraySweep::start() {
  constexpr int usual_tasks = 100;
  const sweep::Plan plan = plan_of(store_, job_);
  const sys::FileLock sole_right = sweep::take_sole_right(plan);
  std::vector<Job> arrays = live_arrays(store_, plan);
  std::unordered_set<std::uint64_t> lent;
  for (const Job& lender : arrays) take_over(store_, lender, lent);
  // Only now is the journal read, so a row is either lent or has its result there.
  const sweep::CheckedTable table = sweep::read_sheet(store_.path(job_.id, file::sheet));
  const sweep::Results results(table, plan);
  std::vector<std::size_t> due = results.pending();
  std::erase_if(due, [&](std::size_t row) { return lent.contains(table.keys[row]); });
  const int tasks = plan.workers > 0 ? plan.workers : usual_tasks;
  const sweep::Deal deal(deal_of(store_, job_), results, due, tasks);
  write_arrays(deal_of(store_, job_) + "/lenders", store_, arrays);
  arrays.push_back(job_);
  write_arrays(arrays_of(plan), store_, arrays);
  log("");
  if (due.empty()) {
    store_.write(job_);
  } else {
    submit(plan, deal, std::min(tasks, static_cast<int>(deal.batches())));
  }
  // Looking at a lender that has nothing left takes its array out of the queue.
  lenders_of(store_, job_);
}

void ArraySweep::submit(const sweep::Plan& plan, const sweep::Deal& deal, int tasks) {
  constexpr int year = 365 * 86400;
  const std::string partition = job_.placement.partition.empty()
                                    ? sys::environment("SBATCH_PARTITION").value_or("")
                                    : job_.placement.partition;
  const int allowed = plan.time_limit > 0 ? slurm::longest_time(partition).value_or(year) : year;
  // Each site has its own MaxArraySize and its own bound on a user's jobs. Slurm's refusal leaves
  // nothing behind, so it is safe to ask again for less.
  for (;; tasks /= 2) {
    const double needed =
        longest_batch(plan, deal) * std::ceil(static_cast<double>(deal.batches()) / tasks);
    slurm::Request request{
        .token = slurm::new_token(job_.id),
        .command = {sys::executable_path(), "jobs", "share", std::to_string(job_.id),
                    std::to_string(job_.round), std::to_string(tasks)},
        .environment = {{"TAE_JOBS", store_.folder()}},
        .folder = job_.origin.folder,
        .output = job_.log,
        .placement = job_.placement,
        .array_size = tasks};
    request.placement.time_limit = static_cast<int>(std::min<double>(needed, allowed));
    request.placement.requeue = job_.placement.requeue || plan.retries > 0;
    try {
      hand_to_slurm(store_, job_, request);
    } catch (const Error& refusal) {
      const auto says = [&](const char* words) {
        return refusal.text().find(words) != std::string::npos;
      };
      if (tasks > 1 && (says("job array") || says("MaxSubmit"))) continue;
      if (needed == 0 || !says("time limit")) throw;
      throw Error(
          refusal.key(),
          fmt::format("{}; each task asked for {:.0f} min, so give a larger -j or a shorter --time",
                      refusal.text(), std::ceil(needed / 60)));
    }
    if (needed <= allowed) return;
    return log(
        fmt::format("tae: a task may need {:.0f} min, but the partition allows {}, and so it asks "
                    "for that; --resume runs any rows that are left\n",
                    std::ceil(needed / 60), allowed / 60));
  }
}

void ArraySweep::refresh(slurm::Poll& poll) {
  if (is_over(job_.state)) return;
  try {
    observe(poll);
  } catch (const std::exception& fault) {
    // This host may not see the sweep's folder, or the disk may be full. A later look may succeed.
    job_.detail = fmt::format("as last known: {}", fault.what());
    if (store_.has(job_.id, file::cancel))
      amend(store_, job_, [](Job& record) { Outcome::cancelled().end(record); });
  }
}

void ArraySweep::observe(slurm::Poll& poll) {
  const sweep::Deal deal(deal_of(store_, job_));
  const auto is_complete = [](const sweep::Deal::Tally& tally) {
    return std::ranges::count(tally.is_finished, false) == 0;
  };
  sweep::Deal::Tally tally = deal.tally();
  std::optional<Outcome> cause;
  if (!is_complete(tally)) {
    const slurm::Report report = poll.report_on(job_);
    const bool may_run = report.entries.empty()
                             ? may_turn_up(store_, job_)
                             : !std::ranges::all_of(report.entries, &slurm::Entry::is_over);
    if (may_run || !report.silence.empty()) return show_waiting(tally, report);
    tally = deal.tally();  // The last task may have ended while Slurm was asked.
    if (!is_complete(tally)) cause = early_end(report);
  }
  if (const std::vector<Job> lenders = lenders_of(store_, job_); !lenders.empty()) {
    job_.state = State::running;
    job_.detail = fmt::format("waits for the rows that job {} is running", lenders.back().id);
    return;
  }
  if (tally.was_withdrawn)
    cause = Outcome{State::cancelled, "ABORTED", "a later sweep has resumed it"};
  if (store_.has(job_.id, file::cancel)) cause = Outcome::cancelled();
  conclude(deal, std::move(cause));
}

void ArraySweep::show_waiting(const sweep::Deal::Tally& tally, const slurm::Report& report) {
  const auto waiting = std::ranges::find_if(report.entries, &slurm::Entry::is_waiting);
  std::vector<std::string> remarks;
  if (tally.has_begun) {
    job_.state = State::running;
    remarks.push_back(tally.progress.text(sys::seconds_now() -
                                          (job_.started != 0 ? job_.started : job_.submitted)));
  }
  if (!report.silence.empty()) {
    remarks = {"as last known: " + report.silence};
  } else if (report.entries.empty()) {
    remarks.emplace_back("Slurm has not confirmed it yet");
  } else if (waiting != report.entries.end()) {
    if (store_.has(job_.id, file::cancel)) slurm::cancel(job_.ticket);
    if (!waiting->reason.empty()) remarks.push_back("Slurm: " + waiting->reason);
  }
  if (const auto cause = cause_in(report)) remarks.push_back(cause->detail);
  job_.detail = join(remarks, "; ");
}

void ArraySweep::conclude(const sweep::Deal& deal, std::optional<Outcome> cause) {
  const Job seen = job_;
  bool is_ours = false;
  job_ = store_.update(job_.id, [&](Job& record) {
    is_ours = !is_over(record.state) && record.round == seen.round &&
              record.ticket.token == seen.ticket.token;
    if (!is_ours) return;
    const sweep::Plan plan = plan_of(store_, record);
    const sweep::CheckedTable table = sweep::read_sheet(store_.path(record.id, file::sheet));
    const sweep::JournalMarks past = deal.read_past();
    sweep::Results results(table, plan, &past);
    std::string news = results.update();
    // The sweep that has resumed this one may have a newer table, and writes the results itself.
    if (!deal.tally().was_withdrawn) news += results.write();
    Outcome outcome = results.all_succeeded()
                          ? Outcome{State::succeeded}
                          : cause.value_or(Outcome{State::failed, "TAE-ROWFAIL"});
    if (outcome.state != State::succeeded) {
      news += fmt::format("[{}] {}; --resume runs only the rows that are left\n", outcome.skey,
                          outcome.detail.empty() ? "not every row succeeded" : outcome.detail);
    }
    log(news);
    outcome.detail = results.summary() + (outcome.detail.empty() ? "" : "; " + outcome.detail);
    record.sfi = 1;
    outcome.end(record);
    record.ticket.token.clear();
  });
  // Tasks that never got a node have nothing left to do.
  if (is_ours) slurm::cancel(seen.ticket, slurm::Tasks::waiting);
}

void ArraySweep::log(const std::string& text) const {
  sys::write_all(sys::open_for_writing(job_.log, true).get(), text);
}

}  // namespace tae::jobs
