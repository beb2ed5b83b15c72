#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "globals/text.hpp"
#include "globals/variable.hpp"
#include "system/file_lock.hpp"

namespace tae::sweep {

/// What a sweep is to do, beside the proc that its job names. Its paths are from `start`.
struct Plan {
  std::string start;               ///< The folder in which it was started.
  std::string table;               ///< As the user named it.
  std::string folder;              ///< Where the sweep keeps its files; it outlasts the job.
  std::string output;              ///< Where the results go.
  std::vector<std::string> words;  ///< Arguments for every row.
  std::string backend = "local";   ///< Where the rows run.
  int workers = 0;                 ///< 0 for one on each core, or as many as a cluster gives.
  int time_limit = 0;              ///< Seconds for each attempt at a row; 0 for none.
  int retries = 0;
  bool watched = false;  ///< It ends with the command that started it.

  [[nodiscard]] std::string from_start(const std::string& path) const {
    return std::filesystem::path(start) / path;
  }
  [[nodiscard]] bool wants_json() const { return lower(output).ends_with(".jsonl"); }
  /// Where the first release kept the table.
  [[nodiscard]] std::string table_copy() const { return folder + "/table"; }
  [[nodiscard]] std::string journal() const { return from_start(folder) + "/journal"; }
  [[nodiscard]] std::string logs() const { return folder + "/logs"; }
  /// Locked by the command that watches the sweep.
  [[nodiscard]] std::string watcher_lock() const { return folder + "/watcher.lock"; }
};

/// A plan is kept as its job's parameters.
std::vector<Variable> to_variables(const Plan& plan);
Plan plan_from(std::vector<Variable> saved);

/// `rows.csv.PROC.sweep`, in the current folder.
std::string folder_for(const std::string& table, const std::string& proc,
                       const std::string& subcommand);

/// The right to run the plan's rows. Waits a moment for a sweep that is ending, and then throws
/// TAE-SWEEPBUSY.
sys::FileLock take_sole_right(const Plan& plan);

}  // namespace tae::sweep
