// Workers take rows from a shared counter and write the journal themselves, so a row costs no
// message to another process. Each has a keeper, which steps in when a row crashes or overruns.

#include "tm/sweep/workers.hpp"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <filesystem>
#include <fstream>

#include "globals/text.hpp"
#include "system/process_tree.hpp"
#include "system/shared_memory.hpp"
#include "system/signals.hpp"
#include "tm/jobs/store.hpp"

namespace tae::sweep {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

struct RowQueue {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> closed = false;
  std::atomic<std::size_t> succeeded = 0;
  std::atomic<std::size_t> failed = 0;
};

/// What a worker is doing.
struct Turn {
  static constexpr std::size_t no_row = -1;
  std::atomic<std::size_t> row = no_row;
  std::atomic<int> failures = 0;
  std::atomic<Clock::time_point> started;
};

/// The last message with a key near the end of a log, if any.
std::string last_message_in(const std::string& log, std::int64_t size) {
  constexpr std::int64_t tail = 4096;
  constexpr std::size_t longest = 200;
  std::ifstream file(log);
  file.seekg(std::max<std::int64_t>(size - tail, 0));
  std::string message;
  for (std::string line; std::getline(file, line);) {
    const std::size_t close = line.find("] ");
    const bool has_key =
        line.starts_with('[') && close != std::string::npos && line.find('-') < close;
    const bool is_diagnostic = line.ends_with(']') && line.find(": error: ") != std::string::npos;
    if (has_key || is_diagnostic) message = shortened(line, longest);
  }
  return message;
}

/// One place in which rows run one after another.
class Lane {
 public:
  Lane(const Sweep& sweep, std::span<const std::size_t> rows, RowQueue& queue,
       const JournalWriter& journal, const std::string& name)
      : sweep_(sweep),
        rows_(rows),
        queue_(queue),
        journal_(journal),
        spool_(fmt::format("{}/running-{}.log", sweep.plan.logs(), name)) {}

  /// Keeps a worker going until no row is left.
  int keep() {
    sys::catch_termination();
    std::filesystem::remove(spool_);
    while (!is_stopped() && !outlive_worker()) continue;
    std::filesystem::remove(spool_);
    return 0;
  }

 private:
  [[nodiscard]] bool is_stopped() const { return queue_.closed || sys::termination_requested(); }

  [[nodiscard]] bool is_overdue() const {
    const std::chrono::seconds limit(sweep_.plan.time_limit);
    return limit > 0s && turn_->row != Turn::no_row && Clock::now() - turn_->started.load() > limit;
  }

  /// Returns whether the worker ran out of rows.
  bool outlive_worker() {
    turn_->started = Clock::now();
    sys::ProcessTree worker([&] { return work(); });
    std::optional<sys::Ending> ending;
    while (!ending && !is_stopped() && !is_overdue()) ending = worker.wait_for(20ms);
    const Clock::time_point started = turn_->started;
    const bool was_overdue = !ending && is_overdue();
    if (ending && ending->succeeded() && turn_->row == Turn::no_row) return true;
    worker.end(1s);
    if (ending && ending->signal == 0 && turn_->row == Turn::no_row)
      throw Error("TAE-JOBFAIL", fmt::format("a worker cannot go on; see {}", spool_));
    // A row that began just as the one before it overran is not at fault, and starts again.
    if (is_stopped() || turn_->row == Turn::no_row || turn_->started.load() != started)
      return false;
    if (was_overdue) {
      conclude({.state = RowState::timed_out,
                .message = fmt::format("it passed its limit of {} s", sweep_.plan.time_limit)});
    } else if (ending) {
      conclude({.state = RowState::failed,
                .message = ending->signal != 0
                               ? fmt::format("its worker was killed by signal {}", ending->signal)
                               : fmt::format("its worker ended with status {}", ending->code)});
    }
    return false;
  }

  int work() {
    for (bool needs_spool = true; !queue_.closed;) {
      if (needs_spool) sys::redirect_streams(sys::open_for_writing(spool_, true).get());
      turn_->started = Clock::now();
      if (turn_->row == Turn::no_row) {
        const std::size_t next = queue_.next++;
        if (next >= rows_.size()) break;
        turn_->failures = 0;
        turn_->row = rows_[next];
      }
      needs_spool = conclude(run_row(sweep_, turn_->row), true);
    }
    return 0;
  }

  /// Records the end of the row, unless it is to be tried again. A row that printed something takes
  /// the spool file as its log, so a silent row costs no file. Returns whether it did.
  bool conclude(Entry entry, bool log_says_why = false) {
    const bool has_failed = entry.state != RowState::succeeded;
    // Slurm signals all of a task's processes in no set order, so a row may feel a cancel first.
    if (has_failed && sys::stamp_of(jobs::Store().path(sweep_.job.id, jobs::file::cancel))) {
      queue_.closed = true;
      return false;
    }
    if (has_failed && turn_->failures++ < sweep_.plan.retries) return false;
    entry.key = sweep_.table.keys[turn_->row];
    entry.outputs.push_back(fmt::format(".row={}", sweep_.table.rows[turn_->row].number));
    entry.seconds = std::chrono::duration<double>(Clock::now() - turn_->started.load()).count();
    const std::int64_t printed = sys::stamp_of(spool_).value_or(sys::FileStamp{}).size;
    if (printed > 0) {
      entry.log = fmt::format("{}/row-{}-{:06x}.log", sweep_.plan.logs(),
                              sweep_.table.rows[turn_->row].number, entry.key >> 40U);
      std::filesystem::rename(spool_, entry.log);
      if (has_failed && log_says_why) {
        if (std::string why = last_message_in(entry.log, printed); !why.empty())
          entry.message = std::move(why);
      }
    }
    journal_.append(entry);
    ++(has_failed ? queue_.failed : queue_.succeeded);
    turn_->row = Turn::no_row;
    return printed > 0;
  }

  const Sweep& sweep_;
  std::span<const std::size_t> rows_;
  RowQueue& queue_;
  const JournalWriter& journal_;
  std::string spool_;
  sys::SharedMemory<Turn> turn_;
};

}  // namespace

RowCounts run_in_workers(const Sweep& sweep, std::span<const std::size_t> rows, const Crew& crew,
                         const std::function<bool()>& goes_on) {
  const JournalWriter& journal = crew.journal;
  const sys::SharedMemory<RowQueue> queue;
  for (int lane = 0; lane < crew.workers && lane < std::ssize(rows); ++lane) {
    sys::start_copy([&] {
      return Lane(sweep, rows, *queue, journal, fmt::format("{}-{}", crew.name, lane + 1)).keep();
    });
  }
  for (auto synced = Clock::now(); !sys::wait_for_children(20ms);) {
    if (!queue->closed && !goes_on()) queue->closed = true;
    if (Clock::now() - synced < 1s) continue;
    journal.sync();
    synced = Clock::now();
  }
  journal.sync();
  return {queue->succeeded, queue->failed};
}

}  // namespace tae::sweep
