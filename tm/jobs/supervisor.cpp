#include "tm/jobs/supervisor.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>

#include "globals/error.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/process_tree.hpp"
#include "system/signals.hpp"
#include "tm/jobs/backend.hpp"
#include "tm/jobs/jobs.hpp"
#include "tm/jobs/slots.hpp"

namespace tae::jobs {
namespace {

using namespace std::chrono_literals;

class Supervisor {
 public:
  Supervisor(const Store& store, Job job) : jobs_(store), job_(std::move(job)) {}

  /// Before the submitter returns, so that jobs start in the order in which they were submitted.
  void join_queue() {
    if (needs_slot() && job_.placement.after.empty()) place_.emplace(jobs_.store());
  }

  int run(const Work& work) {
    Outcome outcome;
    try {
      outcome = see_through(work);
    } catch (const std::exception& fault) {
      outcome = {State::failed, "TAE-JOBFAIL", fault.what()};
    }
    jobs_.store().update_patiently(job_.id, [&](Job& job) { outcome.end(job); });
    // Only the cluster knows whether a signal was its time limit, and it will soon forget.
    if (!job_.ticket.token.empty()) static_cast<void>(jobs_.load(job_.id));
    return outcome.state == State::succeeded ? 0 : 1;
  }

 private:
  [[nodiscard]] bool needs_slot() const {
    return job_.kind == Kind::batch && job_.placement.backend == "local";
  }

  [[nodiscard]] bool is_cancelled() const { return jobs_.store().has(job_.id, file::cancel); }
  [[nodiscard]] bool must_stop() const { return sys::termination_requested() || is_cancelled(); }
  [[nodiscard]] Outcome stopped() const {
    return is_cancelled() ? Outcome::cancelled() : Outcome::terminated();
  }

  Outcome see_through(const Work& work) {
    for (const int id : job_.placement.after) {
      jobs_.store().update_patiently(
          job_.id, [&](Job& job) { job.detail = fmt::format("after job {}", id); });
      const Job earlier =
          jobs_.wait_for_earlier(job_.id, id, [&](const Job& /*earlier*/) { return must_stop(); });
      if (must_stop()) return stopped();
      if (earlier.state != State::succeeded) return Outcome::barred_by(earlier);
    }
    if (needs_slot() && !place_) place_.emplace(jobs_.store());
    const auto slot = place_ ? place_->take_slot([&] { return must_stop(); }) : std::nullopt;
    for (int retries = job_.placement.retries;; --retries) {
      if (must_stop()) return stopped();
      Outcome outcome = attempt(work);
      if (outcome.state == State::succeeded || must_stop() || retries == 0) return outcome;
    }
  }

  Outcome attempt(const Work& work) {
    constexpr auto grace = 3s;
    job_ = jobs_.store().update_patiently(job_.id, [](Job& job) {
      job.state = State::running;
      job.detail.clear();
      job.host = sys::host_name();
      job.started = sys::seconds_now();
      job.ended = 0;
      job.sfi = 0;
      job.skey = job.name;
      ++job.attempt;
    });
    const auto start = std::chrono::steady_clock::now();
    const std::chrono::seconds limit(job_.placement.time_limit);
    sys::ProcessTree tree([&] { return work(job_); });
    for (;;) {
      const auto ending = tree.wait_for(25ms);
      // A signal to all of a job's processes may look like a failure of its program.
      if (ending && (ending->succeeded() || (ending->signal == 0 && !sys::termination_requested())))
        return by_own_status(*ending);
      const bool too_long = limit > 0s && std::chrono::steady_clock::now() - start > limit;
      if (!ending && !too_long && !must_stop()) continue;
      tree.end(grace);
      if (too_long)
        return {State::timed_out, "TAE-JOBTIME",
                fmt::format("it passed its limit of {} s", limit.count())};
      if (!ending || must_stop() || ending->signal == SIGTERM) return stopped();
      return {State::failed, "TAE-PRCSTRM",
              fmt::format("its monitor was killed by signal {}", ending->signal)};
    }
  }

  [[nodiscard]] Outcome by_own_status(sys::Ending ending) const {
    if (ending.succeeded()) return {State::succeeded};
    const bool was_recorded = jobs_.store().read(job_.id).value_or(job_).skey != job_.name;
    return {State::failed, was_recorded ? "" : "TAE-JOBFAIL",
            was_recorded ? "" : "its log says why"};
  }

  Jobs jobs_;
  Job job_;
  std::optional<QueuePlace> place_;
};

/// Stays on the submitter's host while a cluster holds the job. Looking at it is what releases it.
int watch_held_job(const Jobs& jobs, const Job& job) {
  const auto is_done = [&](const Job& /*seen*/) {
    const Ticket now = jobs.store().read(job.id).value_or(Job{}).ticket;
    return now.token != job.ticket.token || !now.held;
  };
  for (const int id : job.placement.after) {
    if (jobs.wait_for_earlier(job.id, id, is_done).state != State::succeeded) break;
  }
  jobs.wait(job.id, is_done);
  return 0;
}

}  // namespace

int supervise(const Store& store, int id, std::optional<int> alive, const Work& work) {
  const Job job = store.update(id, [](Job& /*unchanged*/) {});
  // Python would hold back what it prints until the end, since the log is no terminal.
  ::setenv("PYTHONUNBUFFERED", "1", 0);
  if (alive && job.ticket.held) {
    sys::FileLock::adopt(*alive);
    sys::detach();
    sys::redirect_streams(STDOUT_FILENO);
    return watch_held_job(Jobs(store), job);
  }
  if (!make_backend(store, job.placement.backend)->claim(id)) return 1;
  const sys::FileLock lock =
      alive ? sys::FileLock::adopt(*alive) : sys::FileLock::take(store.path(id, file::alive));
  sys::catch_termination();
  Supervisor supervisor(store, job);
  supervisor.join_queue();
  if (alive) sys::detach();
  sys::redirect_streams(STDOUT_FILENO);
  return supervisor.run(work);
}

}  // namespace tae::jobs
