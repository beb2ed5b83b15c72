#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "system/byte_locks.hpp"
#include "tm/history/run.hpp"

namespace tae::history {

/// The history's files, which any number of monitors share. A run adds a line when it starts and
/// one when it ends, and between them holds the lock of its number, which shows that it is alive.
class RunLog {
 public:
  /// `runs` in the state folder.
  RunLog();
  explicit RunLog(std::string folder) : folder_(std::move(folder)) {}

  /// Gives the run its number. It is lost if this object goes before `end` is called.
  void begin(Run& run);
  void end(const Run& run);

  /// Gives the runs, newest first and each with its true outcome, until `take` returns false.
  void read_back(const std::function<bool(Run&)>& take) const;
  /// The newest few, oldest first.
  [[nodiscard]] std::vector<Run> read(std::size_t newest = SIZE_MAX) const;

  /// Drops the runs that started before a time, and those before the last `keep`, unless they are
  /// running. Returns how many went. Numbers are never given out again.
  std::size_t prune(std::int64_t started_before, std::size_t keep);

 private:
  [[nodiscard]] std::string log_path() const { return folder_ + "/log"; }
  sys::ByteLocks& locks();

  std::string folder_;
  std::optional<sys::ByteLocks> locks_;
};

}  // namespace tae::history
