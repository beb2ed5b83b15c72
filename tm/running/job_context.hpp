#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tm/jobs/job.hpp"
#include "tm/session/session.hpp"

namespace tae::jobs {

/// A session's place among jobs: the async jobs that it has started, and the job that it is, if
/// any.
class JobContext {
 public:
  struct Child {
    std::string name;
    int id = 0;
    bool notify = false;  ///< Its end is still to be announced.
    std::string proc;
    bool question_announced = false;
  };

  JobContext() = default;
  JobContext(const JobContext&) = delete;
  JobContext& operator=(const JobContext&) = delete;
  ~JobContext();

  /// The same for a monitor and all its jobs, and different for every other.
  const std::string& name();
  [[nodiscard]] const Job* own_job() const { return own_job_ ? &*own_job_ : nullptr; }
  void set_own_job(const Job& job);
  int count_batch_job() { return ++batch_jobs_; }

  /// Oldest first.
  std::vector<Child>& children() { return children_; }
  /// Throws TAE-NOJOB.
  Child& child(std::string_view job_name);
  void add(Child child) { children_.push_back(std::move(child)); }
  /// `wanted` if it may be used, or with none, the first free of `proc`, `proc_1` and so on.
  [[nodiscard]] std::string free_name(const std::string& wanted, const std::string& proc) const;
  /// Whether a child that runs this proc is not over.
  [[nodiscard]] bool is_running(const std::string& proc) const;

  /// The folder in which SENDVAR leaves variables for a job of this family.
  std::string mailbox_of(const std::string& job_name);
  void open_mailbox(const std::string& own_name);
  void close_mailbox() noexcept;
  /// Empty unless it is open.
  [[nodiscard]] const std::string& mailbox() const { return mailbox_; }

 private:
  std::string name_;
  std::optional<Job> own_job_;
  std::vector<Child> children_;
  int batch_jobs_ = 0;
  std::string mailbox_;
};

inline JobContext& context_of(Session& session) { return session.state<JobContext>(); }

}  // namespace tae::jobs
