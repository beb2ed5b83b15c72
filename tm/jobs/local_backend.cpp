// Jobs on this machine. Each has a supervisor of its own, so there is no daemon.

#include <fmt/core.h>

#include "globals/error.hpp"
#include "system/clock.hpp"
#include "system/environment.hpp"
#include "system/file_lock.hpp"
#include "system/process.hpp"
#include "tm/jobs/backend.hpp"

namespace tae::jobs {
namespace {

class LocalBackend final : public Backend {
 public:
  explicit LocalBackend(Store store) : store_(std::move(store)) {}

  void start(const Job& job) override {
    // The lock passes to the supervisor, so the job is never seen without a keeper.
    const sys::FileLock alive = sys::FileLock::take(store_.path(job.id, file::alive));
    Job placed = job;
    placed.host = sys::host_name();
    store_.write(placed);
    launch_supervisor(store_, job, alive);
  }

  void refresh(std::span<Job* const> jobs, double /*max_age*/) override {
    for (Job* const job : jobs) {
      if (sys::FileLock::is_held(store_.path(job->id, file::alive))) continue;
      // It may have ended, or been submitted again, since the record was read.
      *job = store_.read(job->id).value_or(*job);
      if (is_over(job->state) || sys::FileLock::is_held(store_.path(job->id, file::alive)))
        continue;
      // Some shared file systems keep each host's locks apart, so a free lock proves nothing.
      if (!job->host.empty() && job->host != sys::host_name() && !ignores_cancel(*job)) {
        job->detail = fmt::format("as last known: no sign from {}", job->host);
        continue;
      }
      job->state = State::lost;
      job->detail = "it was killed, or its machine stopped";
    }
  }

  /// The supervisor watches for the cancel file, so no process id is ever stored or signalled.
  void cancel(const Job& /*job*/) override {}

 private:
  /// A supervisor that is alive obeys within seconds, or when NFS next looks for new files.
  [[nodiscard]] bool ignores_cancel(const Job& job) const {
    constexpr double patience = 90;
    const auto order = sys::stamp_of(store_.path(job.id, file::cancel));
    return order && sys::seconds_now() - static_cast<double>(order->modified_ns) / 1e9 > patience;
  }

  Store store_;
};

}  // namespace

void launch_supervisor(const Store& store, const Job& job, const sys::FileLock& alive) {
  const sys::Descriptor log = sys::open_for_writing(job.log, true);
  const sys::Launch launch{
      .arguments = {sys::executable_path(), "jobs", "supervise", std::to_string(job.id),
                    std::to_string(alive.descriptor())},
      .environment = {{"TAE_JOBS", store.folder()}},
      .inherited = {alive.descriptor()},
      .output = log.get()};
  if (!sys::Process(launch).wait().succeeded()) {
    throw Error("TAE-ASYCRE", fmt::format("the supervisor of job {} could not start", job.id));
  }
}

std::unique_ptr<Backend> make_local_backend(const Store& store) {
  return std::make_unique<LocalBackend>(store);
}

}  // namespace tae::jobs
