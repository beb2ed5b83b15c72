#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tm/jobs/slurm_client.hpp"
#include "tm/jobs/store.hpp"

namespace tae::jobs::slurm {

/// What Slurm says of one submission.
struct Report {
  std::vector<Entry> entries;  ///< One for each task; none if Slurm does not know it.
  std::string silence;         ///< If it is not empty, nothing is known, and this is why.
};

/// One look at the user's jobs. Its answer is left in the store for others on this host, so that a
/// thousand waiting jobs ask the controller no more often than one.
class Poll {
 public:
  /// An answer that is up to `max_age` seconds old will do.
  Poll(Store store, double max_age) : store_(std::move(store)), max_age_(max_age) {}

  Report report_on(const Job& job);

 private:
  struct Answer {
    bool is_given = false;
    bool is_fresh = false;
    std::multimap<std::string, Entry> by_token;
  };

  Report report_from(const std::string& cluster, const Job& job);
  [[nodiscard]] Answer ask(const std::string& cluster, double max_age) const;

  Store store_;
  double max_age_;
  std::map<std::string, Answer> answers_;
  std::optional<std::string> local_cluster_;
};

}  // namespace tae::jobs::slurm
