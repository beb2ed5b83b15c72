#pragma once

#include <memory>
#include <span>
#include <string>

#include "system/file_lock.hpp"
#include "tm/jobs/store.hpp"

namespace tae::jobs {

/// A place where jobs run. Whichever it is, it starts `tae jobs supervise ID` there.
class Backend {
 public:
  virtual ~Backend() = default;

  /// Writes the job's record, and sees that it will run. If this throws, it will not.
  virtual void start(const Job& job) = 0;
  /// In the supervisor: whether it, and not a duplicate or a latecomer, is to run the job.
  virtual bool claim(int /*id*/) { return true; }
  /// Corrects the state of jobs that are not over by their records, such as to lost. What a
  /// cluster told anyone up to `max_age` seconds ago will do.
  virtual void refresh(std::span<Job* const> jobs, double max_age) = 0;
  /// Is called after the job's cancel file has been written.
  virtual void cancel(const Job& job) = 0;
};

/// Throws TAE-INVBQNAM for a name that is no back end.
std::unique_ptr<Backend> make_backend(const Store& store, const std::string& name);
std::unique_ptr<Backend> make_local_backend(const Store& store);
std::unique_ptr<Backend> make_slurm_backend(const Store& store);

/// Starts the job's supervisor on this host, and passes it the lock.
void launch_supervisor(const Store& store, const Job& job, const sys::FileLock& alive);

}  // namespace tae::jobs
