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
  std::string output;                             ///< Appended to, by all tasks. Empty for none.
  Placement placement;  ///< Its partition, CPUs, memory, `nice`, and time for all attempts.
  int array_size = 0;   ///< Tasks get `$SLURM_ARRAY_TASK_ID` from 0. Slurm usually allows 1001.
  std::vector<std::string> after;  ///< Slurm's ids. It takes one that it forgot for a success.
  bool held = false;               ///< Until `release`.
};

/// Calls `sbatch` exactly once, and returns Slurm's id. Nothing means that the answer was lost and
/// the job may yet appear: look for its token, and do not submit it again. Throws TAE-SLURM if
/// Slurm refused it, or is not there.
std::optional<std::string> submit(const Request& request);

/// A job, or one task of an array.
struct Entry {
  std::string token;
  std::string id;      ///< The same for all tasks of an array.
  std::string state;   ///< Slurm's word, such as PENDING or TIMEOUT.
  std::string reason;  ///< Such as Resources; empty for none.

  /// False for a state that we do not know.
  [[nodiscard]] bool is_over() const;
};

/// What Slurm remembers under these tokens. Nothing if it did not answer, which means that their
/// states are unknown, never that they are gone.
std::optional<std::vector<Entry>> query(std::span<const std::string> tokens);

/// These say whether Slurm took the order.
bool cancel(const std::string& token);
bool release(const std::string& id);

}  // namespace tae::jobs::slurm
