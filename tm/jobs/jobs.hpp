#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "globals/variable.hpp"
#include "tm/jobs/store.hpp"

namespace tae::jobs {

/// The one job system, under RUNTYPE, `tae submit`, `tae jobs` and the forms. Every state that it
/// returns is true at that moment, whatever has been killed. An unknown id throws TAE-NOJOB.
class Jobs {
 public:
  Jobs() = default;
  explicit Jobs(Store store) : store_(std::move(store)) {}

  [[nodiscard]] const Store& store() const { return store_; }

  /// Gives the job its id, and a log in the store if it names none. If this throws, there is no
  /// job.
  Job submit(Job job, std::span<const Variable> parameters, std::span<const Variable> globals,
             std::string_view sheet = {}) const;

  /// What a cluster told anyone up to `max_age` seconds ago will do.
  [[nodiscard]] Job load(int id, double max_age = 0) const;
  /// Oldest first. A record that cannot be read appears as a lost job that says why.
  [[nodiscard]] std::vector<Job> list(std::size_t newest = SIZE_MAX, double max_age = 0) const;
  /// Until the job is over, or `is_enough` says so. That is asked often, and may throw.
  Job wait(int id, const std::function<bool(const Job&)>& is_enough = {}) const;

  /// The same for a job that `follower` follows. One that has been removed has only id and state.
  Job wait_for_earlier(int follower, int id,
                       const std::function<bool(const Job&)>& is_enough) const;
  /// Returns at once; the job ends soon after. Throws TAE-NOABO if it is over.
  void cancel(int id) const;
  /// Ends the pause that the job is in. Throws TAE-NOABO if it is in none.
  void resume(int id) const;
  /// Submits a job that is over again, under the same id and with its first environment.
  void retry(int id) const;
  /// Throws TAE-NOABO unless it is over.
  void remove(int id) const;
  void remove_finished() const;

 private:
  void refresh(std::span<Job> jobs, double max_age) const;
  void follow(const Job& job) const;
  void discard(const Job& job) const;

  Store store_;
};

/// `$TAE_ON`, else local.
std::string default_backend();

}  // namespace tae::jobs
