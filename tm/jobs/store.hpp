#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tm/jobs/job.hpp"

namespace tae::jobs {

/// The files of all jobs: a folder for each, named by its id. It needs only `mkdir`, `rename` and
/// `flock`, so any number of monitors on any number of hosts may share it. It knows no processes.
class Store {
 public:
  /// `$TAE_JOBS`, else `jobs` in the state folder.
  Store();
  explicit Store(std::string folder) : folder_(std::move(folder)) {}

  [[nodiscard]] const std::string& folder() const { return folder_; }
  /// A file in a job's folder.
  [[nodiscard]] std::string path(int id, std::string_view name = {}) const;

  /// Makes the folder of a new job, which does not exist until its record is written.
  [[nodiscard]] int allocate() const;
  /// Returns once the record would survive a crash of the machine.
  void write(const Job& job) const;
  /// As written, which may be out of date: see `Jobs::load`. Nothing if there is no such job.
  [[nodiscard]] std::optional<Job> read(int id) const;
  /// Reads, changes and writes a record while nobody else does. Throws TAE-NOJOB.
  Job update(int id, const std::function<void(Job&)>& change) const;
  /// The same, for what must not be lost: waits up to an hour for room on a full disk.
  Job update_patiently(int id, const std::function<void(Job&)>& change) const;
  [[nodiscard]] bool has(int id, std::string_view name) const;
  /// In order.
  [[nodiscard]] std::vector<int> ids() const;
  void erase(int id) const;

 private:
  std::string folder_;
};

/// The names of the files in a job's folder.
namespace file {
inline constexpr std::string_view record = "job.json";
inline constexpr std::string_view parameters = "parameters.par";
inline constexpr std::string_view globals = "globals.par";
inline constexpr std::string_view environment = "environment";
/// A sweep's table, as it was checked.
inline constexpr std::string_view sheet = "sheet";
/// With an id after it: that job is to follow this one.
inline constexpr std::string_view follower = "follower-";
/// With an id after it: that job, which this one follows, has succeeded and may have been removed.
inline constexpr std::string_view followed = "after-";
inline constexpr std::string_view log = "log";
/// Locked for as long as a process of this host's kind looks after the job.
inline constexpr std::string_view alive = "alive";
/// Asks whoever looks after the job to end it.
inline constexpr std::string_view cancel = "cancel";
inline constexpr std::string_view retry_lock = "retry.lock";
inline constexpr std::string_view question = "question.par";
inline constexpr std::string_view answer = "answer.par";
}  // namespace file

}  // namespace tae::jobs
