// Jobs on a Slurm cluster. The supervisor records the outcome in the shared store, as it does on
// one machine; Slurm is asked only what the supervisor cannot know.

#include <fmt/core.h>
#include <fmt/format.h>

#include <filesystem>

#include "globals/error.hpp"
#include "globals/number.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "tm/jobs/array_sweep.hpp"
#include "tm/jobs/backend.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_client.hpp"
#include "tm/jobs/slurm_poll.hpp"
#include "tm/jobs/slurm_ticket.hpp"
#include "tm/jobs/submitter.hpp"

namespace tae::jobs {
namespace {

class SlurmBackend final : public Backend {
 public:
  explicit SlurmBackend(Store store) : store_(std::move(store)) {}

  void start(const Job& wanted) override {
    Job job = wanted;
    job.submitted = sys::seconds_now();
    job.ticket = {};
    if (const auto refusal = barred(job)) {
      refusal->end(job);
      return store_.write(job);
    }
    if (job.kind == Kind::sweep) return uninterrupted([&] { ArraySweep(store_, job).start(); });
    const slurm::Request request = request_for(job);
    uninterrupted([&] {
      hand_to_slurm(store_, job, request, [&] {
        if (request.held)
          launch_supervisor(store_, job, sys::FileLock::take(store_.path(job.id, "watcher.lock")));
      });
    });
  }

  bool claim(int id) override {
    const auto token = sys::environment("SLURM_JOB_NAME");
    const int restarts =
        parse_integer(sys::environment("SLURM_RESTART_COUNT").value_or("")).value_or(0);
    const std::string slurm_id = sys::environment("SLURM_JOB_ID").value_or("");
    bool is_ours = false;
    store_.update_patiently(id, [&](Job& job) {
      const bool is_due = restarts == 0
                              ? !is_over(job.state)
                              : job.state != State::succeeded && job.ticket.id == slurm_id;
      if (!is_due || job.ticket.token != token) return;
      // Making a folder is atomic on every shared file system, also where locks are not.
      is_ours = is_ours || std::filesystem::create_directory(
                               store_.path(id, fmt::format("{}.{}", *token, restarts)));
      if (is_ours) job.ticket.id = slurm_id;
    });
    return is_ours;
  }

  void refresh(std::span<Job* const> jobs, double max_age) override {
    slurm::Poll poll(store_, max_age);
    for (Job* const job : jobs) {
      if (job->kind == Kind::sweep) {
        ArraySweep(store_, *job).refresh(poll);
      } else if (const slurm::Report report = poll.report_on(*job); report.silence.empty()) {
        reconcile(*job, report.entries.empty() ? nullptr : &report.entries.back());
      } else if (!is_over(job->state)) {
        job->detail = "as last known: " + report.silence;
      }
    }
  }

  /// If Slurm does not answer, the cancel file still stops the job, and `refresh` asks again.
  void cancel(const Job& job) override {
    slurm::cancel(job.ticket);
    if (job.kind == Kind::sweep) cancel_lenders(store_, job);
  }

 private:
  [[nodiscard]] slurm::Request request_for(const Job& job) const {
    slurm::Request request{
        .token = slurm::new_token(job.id),
        .command = {sys::executable_path(), "jobs", "supervise", std::to_string(job.id)},
        .environment = {{"TAE_JOBS", store_.folder()}},
        .folder = job.origin.folder,
        .output = job.log,
        .placement = job.placement};
    for (const int id : job.placement.after) {
      const Job earlier = earlier_of(job, id);
      if (earlier.state == State::succeeded) continue;
      // A sweep may outlast its array, and an id means nothing on another cluster.
      if (is_over(earlier.state) || earlier.ticket.id.empty() || earlier.kind == Kind::sweep ||
          !is_on_this_cluster(earlier)) {
        request.held = true;
      } else {
        request.after.push_back(earlier.ticket.id);
      }
    }
    return request;
  }

  [[nodiscard]] Job earlier_of(const Job& job, int id) const {
    return Jobs(store_).wait_for_earlier(job.id, id, [](const Job& /*as_it_is*/) { return true; });
  }

  static bool is_on_this_cluster(const Job& job) {
    const std::string here = slurm::local_cluster();
    return here.empty() || job.ticket.cluster.empty() || job.ticket.cluster == here;
  }

  /// Why the job must never start, if one that it follows has not succeeded. Our records decide,
  /// since Slurm takes a job that it has forgotten for a success.
  [[nodiscard]] std::optional<Outcome> barred(const Job& job) const {
    for (const int id : job.placement.after) {
      const Job earlier = earlier_of(job, id);
      if (is_over(earlier.state) && earlier.state != State::succeeded)
        return Outcome::barred_by(earlier);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_cancelled(const Job& job) const { return store_.has(job.id, file::cancel); }

  /// `entry` is null if Slurm answered, and does not know the job.
  void reconcile(Job& job, const slurm::Entry* entry) const {
    if (entry == nullptr) {
      if (may_turn_up(store_, job)) {
        job.detail = "Slurm has not confirmed it yet";
        return;
      }
      return settle(job, is_cancelled(job)
                             ? Outcome::cancelled()
                             : Outcome{State::lost, "TAE-SLURM",
                                       "Slurm does not know it, and it left no result"});
    }
    if (entry->is_waiting()) return tend_pending(job, *entry);
    const auto forced = entry->forced_end();
    if (forced && (entry->is_over() || is_over(job.state))) return settle(job, *forced, true);
    if (entry->state == "CANCELLED")
      return settle(job, unrecorded_end(job, *entry), job.state == State::lost);
    if (entry->is_over()) return settle(job, unrecorded_end(job, *entry));
    // Slurm says why it sent a signal only once the job's processes have gone.
    if (job.state == State::lost &&
        (entry->state == "COMPLETING" || sys::seconds_now() - job.ended < 10))
      job.state = State::running;
  }

  [[nodiscard]] Outcome unrecorded_end(const Job& job, const slurm::Entry& entry) const {
    if (entry.state != "CANCELLED") {
      return {State::lost, "TAE-SLURM",
              fmt::format("it left no result, and Slurm says {}{}", entry.state,
                          job.started == 0 ? "; the nodes must see tae and the job store" : "")};
    }
    return is_cancelled(job) ? Outcome::cancelled() : barred(job).value_or(Outcome::cancelled());
  }

  void tend_pending(Job& job, const slurm::Entry& entry) const {
    if (job.started != 0 && is_over(job.state) && !is_cancelled(job)) note_requeue(job);
    // A node that fails leaves the record as it was. An answer from before the start is 30 s old at
    // most.
    if (job.state == State::running && sys::seconds_now() - job.started > 35)
      job.state = State::queued;
    if (job.state != State::queued) return;
    job.detail = entry.reason.empty() ? "" : "Slurm: " + entry.reason;
    if (is_cancelled(job)) {
      slurm::cancel(job.ticket);
    } else if (job.ticket.held) {
      release_if_due(job, entry);
    }
  }

  /// Slurm has put it back in the queue, so its end was none.
  void note_requeue(Job& job) const {
    const Job seen = job;
    amend(store_, job, [&](Job& record) {
      if (record.attempt != seen.attempt || record.round != seen.round) return;
      record.state = State::queued;
      record.started = record.ended = record.sfi = 0;
      record.skey.clear();
    });
  }

  /// Slurm holds a job that follows one which it does not know, so that no allocation is spent on
  /// waiting. Whoever looks at the job first after that one has ended lets it go.
  void release_if_due(Job& job, const slurm::Entry& entry) const {
    if (const auto refusal = barred(job)) {
      if (slurm::cancel(job.ticket)) settle(job, *refusal);
      return;
    }
    for (const int id : job.placement.after) {
      if (earlier_of(job, id).state == State::succeeded) continue;
      job.detail = fmt::format("after job {}", id);
      return;
    }
    if (slurm::release({.id = entry.id, .cluster = job.ticket.cluster}))
      amend(store_, job, [](Job& record) { record.ticket.held = false; });
  }

  /// Slurm's last word is stored, because Slurm will forget it. The supervisor's own result stands,
  /// unless `outcome` explains the failure that it saw.
  void settle(Job& job, const Outcome& outcome, bool explains = false) const {
    const Ticket asked = job.ticket;
    amend(store_, job, [&](Job& record) {
      // It may have been claimed, or submitted again, since Slurm was asked.
      if (record.ticket.token != asked.token || record.ticket.id != asked.id) return;
      if (!is_over(record.state) || (explains && record.state != State::succeeded))
        outcome.end(record);
      record.ticket.token.clear();
    });
  }

  Store store_;
};

}  // namespace

std::unique_ptr<Backend> make_slurm_backend(const Store& store) {
  return std::make_unique<SlurmBackend>(store);
}

}  // namespace tae::jobs
