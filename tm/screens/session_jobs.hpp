#pragma once

#include <chrono>
#include <vector>

#include "tm/jobs/job.hpp"
#include "tm/session/session.hpp"
#include "tutor/jobs/job_host.hpp"

namespace tae {

/// The job system as the screens see it, with this session as the submitter.
class SessionJobs final : public JobHost {
 public:
  explicit SessionJobs(Session& session) : session_(session) {}

  std::vector<JobSummary> list() override;
  std::string log_tail(int id) override;
  std::vector<FailedRow> failed_rows(int id) override;
  std::string log_tail(const FailedRow& row) override;
  int submit(const std::string& call) override;
  void cancel(int id) override;
  void resume(int id) override;
  void retry(int id) override;
  void remove(int id) override;

  /// The ids that `submit` has returned.
  [[nodiscard]] const std::vector<int>& submitted() const { return submitted_; }

 private:
  Session& session_;
  std::vector<jobs::Job> listed_;
  std::chrono::steady_clock::time_point good_until_;
  std::vector<int> submitted_;
};

/// Shows the jobs screen, on the job with that id if there is one, until the user leaves it.
void watch_jobs(Session& session, int id = 0);

}  // namespace tae
