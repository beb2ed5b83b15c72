#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "system/process.hpp"
#include "tm/jobs/job.hpp"

/// A thin client over `sbatch`, `squeue`, `scancel` and `scontrol`. It needs no accounting.
///
/// A submission is known by a token, its job name in Slurm. Store the token before submitting: it
/// finds the job even if the answer is lost. Slurm soon forgets a job that is over, so the command
/// must record its own result.
namespace tae::jobs::slurm {

/// `tae-LABEL-` and random digits.
std::string new_token(int label);

/// Every string is literal: no shell and no Slurm pattern interprets it.
struct Request {
  std::string token;
  std::vector<std::string> command;  ///< The program's absolute path, and its arguments.
  std::vector<sys::EnvironmentEdit> environment;  ///< On top of this process's own.
  std::string folder;                             ///< Where it starts.
  std::string output;                             ///< Appended to, by all tasks. Empty for none.
  Placement placement;  ///< What it asks of the cluster. Its time is for each attempt.
  int array_size = 0;   ///< Tasks get `$SLURM_ARRAY_TASK_ID` from 0. Slurm usually allows 1001.
  std::vector<std::string> after;  ///< Slurm's ids. It takes one that it forgot for a success.
  bool held = false;               ///< Until `release`.
};

/// Calls `sbatch` exactly once. The ticket has no id if the answer was lost and the job may yet
/// appear: look for its token, and do not submit it again. Throws TAE-SLURM if Slurm refused it, or
/// is not there.
Ticket submit(const Request& request);

/// The name of an option that we must set ourselves, if this word for `sbatch` gives one.
std::optional<std::string_view> reserved_option(std::string_view word);

/// A job, or one task of an array.
struct Entry {
  std::string token;
  std::string id;      ///< The same for all tasks of an array.
  std::string state;   ///< Slurm's word, such as PENDING or TIMEOUT.
  std::string reason;  ///< Such as Resources; empty for none.

  std::string task;  ///< Its index in an array.

  /// False for a state that we do not know.
  [[nodiscard]] bool is_over() const;
  [[nodiscard]] bool is_waiting() const;
  /// An end that Slurm forced on it, which its processes saw only as a signal.
  [[nodiscard]] std::optional<Outcome> forced_end() const;
};

/// Slurm's table of this user's jobs on that cluster, or with no name on this host's own. Nothing
/// if it did not answer, which means that their states are unknown, never that they are gone.
std::optional<std::string> list_jobs(const std::string& cluster);
std::vector<Entry> entries_in(std::string_view table);

/// The name of this host's cluster; empty if it cannot be had.
std::string local_cluster();
/// The longest time in seconds that a partition, or with no name the default one, allows a job.
std::optional<int> longest_time(const std::string& partition);

enum class Tasks : std::uint8_t { all, waiting };

/// These say whether Slurm took the order.
bool cancel(const Ticket& ticket, Tasks tasks = Tasks::all);
bool release(const Ticket& ticket);

}  // namespace tae::jobs::slurm
