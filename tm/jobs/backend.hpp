#pragma once

#include <memory>
#include <span>
#include <string>

#include "tm/jobs/store.hpp"

namespace tae::jobs {

/// A place where jobs run. Whichever it is, it starts `tae jobs supervise ID` there.
class Backend {
 public:
  virtual ~Backend() = default;

  /// Writes the job's record, and sees that it will run. If this throws, it will not.
  virtual void start(const Job& job) = 0;
  /// Corrects the state of jobs that are not over by their records, such as to lost.
  virtual void refresh(std::span<Job* const> jobs) = 0;
  /// Is called after the job's cancel file has been written.
  virtual void cancel(const Job& job) = 0;
};

/// Throws TAE-INVBQNAM for a name that is no back end.
std::unique_ptr<Backend> make_backend(const Store& store, const std::string& name);
std::unique_ptr<Backend> make_local_backend(const Store& store);

}  // namespace tae::jobs
