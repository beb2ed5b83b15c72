#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tae {

/// A job, in words that are ready to show.
struct JobSummary {
  enum class Phase : std::uint8_t { waiting, running, succeeded, unsuccessful };

  int id = 0;
  Phase phase = Phase::waiting;
  std::string state;
  std::string place;
  std::string submitted;
  std::string time;
  std::string command;
  std::string remark;  ///< Why it waits or failed, or how far it has got.
  bool is_paused = false;
  bool is_sweep = false;

  [[nodiscard]] bool is_over() const { return phase >= Phase::succeeded; }
};

struct FailedRow {
  std::string name;  ///< Its number and values.
  std::string message;
  std::string log;  ///< A path; empty if it printed nothing.
};

/// The job system, as the screens see it. Faults are thrown as Error, and nothing is printed.
class JobHost {
 public:
  virtual ~JobHost() = default;

  /// Newest first. May be asked several times a second.
  virtual std::vector<JobSummary> list() = 0;
  /// The last lines of a listed job's log, as they were written; empty if it has none yet.
  virtual std::string log_tail(int id) = 0;

  /// Of a listed sweep.
  virtual std::vector<FailedRow> failed_rows(int id) = 0;
  virtual std::string log_tail(const FailedRow& row) = 0;

  /// Starts a call in TCL as a batch job, and returns its id.
  virtual int submit(const std::string& call) = 0;
  virtual void cancel(int id) = 0;
  virtual void resume(int id) = 0;
  virtual void retry(int id) = 0;
  virtual void remove(int id) = 0;
};

}  // namespace tae
