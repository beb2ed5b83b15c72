#pragma once

#include <span>
#include <string>
#include <vector>

#include "tm/jobs/job.hpp"

namespace tae::jobs {

/// `0:04`, `1:02:03`: how long the job has run or ran; empty if it has not started.
std::string running_time(const Job& job);
/// What there is to say beside its state: why it waits or failed, or how far it has got.
std::string remark_on(const Job& job);
/// A heading, and a line for each job. Safe for a terminal.
std::vector<std::string> job_table(std::span<const Job> jobs);

/// Tells whoever waits for a job, once, of what may keep them waiting for ever: a cluster that does
/// not answer, or a limit of the cluster's that the job is past.
class Hindrances {
 public:
  /// A line for standard error, or nothing.
  std::string news_of(const Job& job);

 private:
  std::string told_;
};

}  // namespace tae::jobs
