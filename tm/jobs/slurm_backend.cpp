// Jobs on a Slurm cluster. The supervisor records the outcome in the shared store, as it does on
// one machine; Slurm is asked only what the supervisor cannot know.

#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "globals/error.hpp"
#include "system/environment.hpp"
#include "tm/jobs/backend.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slurm_client.hpp"

namespace tae::jobs {
namespace {

/// Seconds for which a submission that got no answer may still turn up.
constexpr double time_to_turn_up = 120;

/// An end that Slurm forced on the job, which its supervisor saw only as a signal.
std::optional<Outcome> forced_end(const slurm::Entry& entry) {
  if (entry.state == "TIMEOUT" || entry.state == "DEADLINE" || entry.reason == "TimeLimit")
    return Outcome{State::timed_out, "TAE-JOBTIME", "Slurm ended it at its time limit"};
  if (entry.state == "OUT_OF_MEMORY" || entry.reason == "OutOfMemory")
    return Outcome{State::failed, "TAE-SLURM", "it ran out of memory; ask for more with --memory"};
  if (entry.state == "NODE_FAIL" || entry.state == "BOOT_FAIL" || entry.state == "PREEMPTED")
    return Outcome{State::lost, "TAE-SLURM", "Slurm ended it: " + entry.state};
  return std::nullopt;
}

class SlurmBackend final : public Backend {
 public:
  explicit SlurmBackend(Store store) : store_(std::move(store)) {}

  void start(const Job& wanted) override {
    Job job = wanted;
    job.submitted = seconds_now();
    job.ticket = {};
    if (const auto refusal = barred(job)) {
      refusal->end(job);
      return store_.write(job);
    }
    const slurm::Request request = request_for(job);
    job.ticket = {.token = request.token, .held = request.held};
    // The token is stored first, so that the job is found whatever becomes of this process.
    store_.write(job);
    if (request.held)
      launch_supervisor(store_, job, sys::FileLock::take(store_.path(job.id, "watcher.lock")));
    if (const auto id = slurm::submit(request)) {
      store_.update(job.id, [&](Job& record) {
        if (record.ticket.id.empty()) record.ticket.id = *id;
      });
    }
  }

  bool claim(int id) override {
    const auto token = sys::environment("SLURM_JOB_NAME");
    bool is_ours = false;
    store_.update(id, [&](Job& job) {
      // Making a folder is atomic on every shared file system, also where locks are not.
      is_ours = !is_over(job.state) && job.ticket.token == token &&
                std::filesystem::create_directory(store_.path(id, *token));
      if (is_ours) job.ticket.id = sys::environment("SLURM_JOB_ID").value_or("");
    });
    return is_ours;
  }

  void refresh(std::span<Job* const> jobs) override {
    std::vector<std::string> tokens;
    std::vector<Job*> kept_here;  // A sweep is run from the host that started it.
    for (Job* const job : jobs) {
      if (job->ticket.token.empty()) {
        kept_here.push_back(job);
      } else {
        tokens.push_back(job->ticket.token);
      }
    }
    make_local_backend(store_)->refresh(kept_here);

    const auto entries = slurm::query(tokens);
    std::multimap<std::string, const slurm::Entry*> by_token;
    if (entries) {
      for (const slurm::Entry& entry : *entries) by_token.emplace(entry.token, &entry);
    }
    for (Job* const job : jobs) {
      if (job->ticket.token.empty()) continue;
      if (!entries) {
        if (!is_over(job->state)) job->detail = "as last known: Slurm does not answer";
        continue;
      }
      const slurm::Entry* own = nullptr;
      for (auto [each, end] = by_token.equal_range(job->ticket.token); each != end; ++each) {
        if (job->ticket.id.empty() || job->ticket.id == each->second->id) own = each->second;
      }
      reconcile(*job, own);
    }
  }

  /// If Slurm does not answer, the cancel file still stops the job, and `refresh` asks again.
  void cancel(const Job& job) override { slurm::cancel(job.ticket.token); }

 private:
  [[nodiscard]] slurm::Request request_for(const Job& job) const {
    slurm::Request request{
        .token = slurm::new_token(job.id),
        .command = {sys::executable_path(), "jobs", "supervise", std::to_string(job.id)},
        .environment = {{"TAE_JOBS", store_.folder()}},
        .output = job.log,
        .placement = job.placement};
    for (const int id : job.placement.after) {
      const Job earlier = Jobs(store_).load(id);
      if (earlier.state == State::succeeded) continue;
      if (is_over(earlier.state) || earlier.ticket.id.empty()) {
        request.held = true;
      } else {
        request.after.push_back(earlier.ticket.id);
      }
    }
    return request;
  }

  /// Why the job must never start, if one that it follows has not succeeded. Our records decide,
  /// since Slurm takes a job that it has forgotten for a success.
  [[nodiscard]] std::optional<Outcome> barred(const Job& job) const {
    for (const int id : job.placement.after) {
      if (!store_.read(id))
        return Outcome{State::cancelled, "TAE-JOBAFTER", fmt::format("job {} was removed", id)};
      const Job earlier = Jobs(store_).load(id);
      if (is_over(earlier.state) && earlier.state != State::succeeded)
        return Outcome::barred_by(earlier);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_cancelled(const Job& job) const {
    return sys::stamp_of(store_.path(job.id, file::cancel)).has_value();
  }

  /// `entry` is null if Slurm answered, and does not know the job.
  void reconcile(Job& job, const slurm::Entry* entry) const {
    if (entry == nullptr) {
      if (job.ticket.id.empty() && !is_cancelled(job) &&
          seconds_now() - job.submitted < time_to_turn_up) {
        job.detail = "Slurm has not confirmed it yet";
        return;
      }
      return settle(job, is_cancelled(job)
                             ? Outcome::cancelled()
                             : Outcome{State::lost, "TAE-SLURM",
                                       "Slurm does not know it, and it left no result"});
    }
    const auto forced = forced_end(*entry);
    if (forced && (entry->is_over() || is_over(job.state))) return settle(job, *forced, true);
    if (entry->is_over()) return settle(job, unrecorded_end(job, *entry));
    if (job.state == State::queued && entry->state == "PENDING") tend_pending(job, *entry);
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
    job.detail = entry.reason.empty() ? "" : "Slurm: " + entry.reason;
    if (is_cancelled(job)) {
      slurm::cancel(job.ticket.token);
    } else if (job.ticket.held) {
      release_if_due(job, entry);
    }
  }

  /// Slurm holds a job that follows one which it does not know, so that no allocation is spent on
  /// waiting. Whoever looks at the job first after that one has ended lets it go.
  void release_if_due(Job& job, const slurm::Entry& entry) const {
    if (const auto refusal = barred(job)) {
      if (slurm::cancel(job.ticket.token)) settle(job, *refusal);
      return;
    }
    for (const int id : job.placement.after) {
      if (store_.read(id).value_or(Job{}).state == State::succeeded) continue;
      job.detail = fmt::format("after job {}", id);
      return;
    }
    if (slurm::release(entry.id))
      job = store_.update(job.id, [](Job& record) { record.ticket.held = false; });
  }

  /// Slurm's last word is stored, because Slurm will forget it. The supervisor's own result stands,
  /// unless `outcome` explains the failure that it saw.
  void settle(Job& job, const Outcome& outcome, bool explains = false) const {
    const Ticket asked = job.ticket;
    const auto change = [&](Job& record) {
      // It may have been claimed, or submitted again, since Slurm was asked.
      if (record.ticket.token != asked.token || record.ticket.id != asked.id) return;
      if (!is_over(record.state) || (explains && record.state != State::succeeded))
        outcome.end(record);
      record.ticket.token.clear();
    };
    try {
      job = store_.update(job.id, change);
    } catch (const std::exception&) {
      change(job);  // A full disk, or a job just removed, must not stop a listing.
    }
  }

  Store store_;
};

}  // namespace

std::unique_ptr<Backend> make_slurm_backend(const Store& store) {
  return std::make_unique<SlurmBackend>(store);
}

}  // namespace tae::jobs
