#include "tm/history/run_log.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <filesystem>
#include <thread>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "globals/error.hpp"
#include "system/environment.hpp"
#include "system/file_lock.hpp"

namespace tae::history {
namespace {

/// The sole right to change the log, which is the lock that no run has: number 0.
class WritingTurn {
 public:
  explicit WritingTurn(sys::ByteLocks& locks) : locks_(locks) {
    // A monitor that was suspended in its turn must not hold up the others for ever.
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    while (!locks_.try_take(0)) {
      if (std::chrono::steady_clock::now() > deadline)
        throw Error("TAE-BADHISTORY", "another monitor keeps the history locked");
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
  }
  WritingTurn(const WritingTurn&) = delete;
  WritingTurn& operator=(const WritingTurn&) = delete;
  ~WritingTurn() { locks_.release(0); }

 private:
  sys::ByteLocks& locks_;
};

/// Calls `take` for each sound and finished line from `offset` on. Returns where those end.
off_t read_entries(const sys::Descriptor& file, off_t offset, const auto& take) {
  std::array<char, 1U << 16U> block;  // NOLINT(*-member-init): clearing it would cost each run.
  std::string text;
  ::lseek(file.get(), offset, SEEK_SET);
  while (const std::size_t size = sys::read_up_to(file.get(), block.data(), block.size())) {
    std::size_t begin = 0;
    std::size_t end = text.size();
    text.append(block.data(), size);
    for (; (end = text.find('\n', end)) != std::string::npos; begin = ++end) {
      if (auto entry = entry_in(std::string_view(text).substr(begin, end - begin))) take(*entry);
    }
    text.erase(0, begin);
    offset += static_cast<off_t>(begin);
  }
  return offset;
}

/// Calls `take` for each sound and finished line before `end`, from the last, until it returns
/// false.
void read_entries_back(const sys::Descriptor& file, off_t end, const auto& take) {
  constexpr off_t block = 1U << 16U;
  std::string text;
  while (end > 0) {
    const off_t start = std::max<off_t>(end - block, 0);
    text.insert(0, static_cast<std::size_t>(end - start), '\0');
    ::lseek(file.get(), start, SEEK_SET);
    sys::read_up_to(file.get(), text.data(), static_cast<std::size_t>(end - start));
    end = start;
    for (std::size_t last = text.rfind('\n'); last != std::string::npos;) {
      const std::size_t before = last == 0 ? std::string::npos : text.rfind('\n', last - 1);
      if (before == std::string::npos && start > 0) break;
      auto entry = entry_in(std::string_view(text).substr(before + 1, last - (before + 1)));
      if (entry && !take(*entry)) return;
      text.resize(before + 1);
      last = before;
    }
  }
}

void note_end(Run& run, Run& end) {
  run.outcome = end.sfi > 0 ? Outcome::succeeded : Outcome::failed;
  run.ended = end.ended;
  run.sfi = end.sfi;
  run.skey = std::move(end.skey);
  run.results = std::move(end.results);
}

/// The log, ready for one more line. Only for whoever has the turn.
struct LogEnd {
  explicit LogEnd(const std::string& path)
      : file(sys::try_open(path, O_RDWR | O_CREAT | O_APPEND, 0600)) {
    if (!file) sys::throw_errno(path);
    const off_t size = ::lseek(file.get(), 0, SEEK_END);
    off_t finished = size;
    // No text within a line can pass for the start of one, since its tabs are escaped.
    for (off_t reach = 256, from = size; from > 0 && latest == 0; reach *= 4) {
      from = std::max<off_t>(size - reach, 0);
      finished = read_entries(file, from, [&](const Entry& entry) { latest = entry.latest; });
    }
    // A kill or a full disk may have left part of a line.
    if (finished < size && ::ftruncate(file.get(), finished) != 0) sys::throw_errno(path);
  }

  sys::Descriptor file;
  std::int64_t latest = 0;
};

}  // namespace

RunLog::RunLog() : folder_(sys::state_folder() + "/runs") {}

sys::ByteLocks& RunLog::locks() {
  if (!locks_) {
    if (!sys::can_access(folder_, false)) sys::make_folders(folder_, 0700);
    locks_.emplace(folder_ + "/locks");
  }
  return *locks_;
}

void RunLog::begin(Run& run) {
  const WritingTurn turn(locks());
  const LogEnd log(log_path());
  run.number = log.latest + 1;
  // The number is taken only if someone has deleted the log under a run.
  while (!locks().try_take(run.number)) ++run.number;
  sys::write_all(log.file.get(), line_for(Entry::Kind::start, run.number, run));
}

void RunLog::end(const Run& run) {
  const WritingTurn turn(locks());
  const LogEnd log(log_path());
  sys::write_all(log.file.get(), line_for(Entry::Kind::end, log.latest, run));
  locks().release(run.number);
}

void RunLog::read_back(const std::function<bool(Run&)>& take) const {
  const sys::Descriptor file = sys::try_open(log_path(), O_RDONLY);
  if (!file && (errno == ENOENT || errno == ENOTDIR)) return;
  if (!file) sys::throw_errno(log_path());
  const off_t size = ::lseek(file.get(), 0, SEEK_END);
  std::unordered_map<std::int64_t, Run> ends;
  const auto keep_end = [&](Entry& entry) {
    if (entry.kind == Entry::Kind::end) ends[entry.run.number] = entry.run;
  };
  std::optional<sys::ByteLocks> alive;
  off_t seen = std::max<off_t>(size - 1024, 0);  // An end may be half written there.
  read_entries_back(file, size, [&](Entry& entry) {
    keep_end(entry);
    if (entry.kind != Entry::Kind::start) return true;
    Run& run = entry.run;
    if (!ends.contains(run.number)) {
      if (!alive) alive.emplace(folder_ + "/locks");
      if (!alive->is_held(run.number)) run.outcome = Outcome::lost;
      // One that has ended since we began is not lost.
      seen = read_entries(file, seen, keep_end);
    }
    if (auto end = ends.extract(run.number)) note_end(run, end.mapped());
    return take(run);
  });
}

std::vector<Run> RunLog::read(std::size_t newest) const {
  std::vector<Run> runs;
  read_back([&](Run& run) {
    runs.push_back(std::move(run));
    return runs.size() < newest;
  });
  std::ranges::reverse(runs);
  return runs;
}

// Runs may begin and end all the while. They wait only while their own last lines are copied.
std::size_t RunLog::prune(std::int64_t started_before, std::size_t keep) {
  locks();
  const sys::FileLock only_pruner = sys::FileLock::take(folder_ + "/prune.lock");
  std::int64_t newest = 0;
  std::int64_t oldest_kept = keep == 0 ? INT64_MAX : 0;
  std::size_t counted = 0;
  read_back([&](Run& run) {
    newest = std::max(newest, run.number);
    if (++counted == keep) oldest_kept = run.number;
    return counted < keep && keep != SIZE_MAX;
  });
  const sys::Descriptor old_log = sys::try_open(log_path(), O_RDONLY | O_CREAT, 0600);
  const std::string new_path = log_path() + ".new";
  const sys::Descriptor new_log = sys::try_open(new_path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  if (!old_log || !new_log) sys::throw_errno(new_path);
  std::string kept;
  std::unordered_set<std::int64_t> awaited;
  std::size_t dropped = 0;
  const auto copy = [&](const Entry& entry) {
    const Run& run = entry.run;
    if (entry.kind == Entry::Kind::start) {
      const bool is_old =
          run.number <= newest && (run.number < oldest_kept || run.started < started_before);
      if (is_old && !locks().is_held(run.number)) return void(++dropped);
      awaited.insert(run.number);
    } else if (entry.kind == Entry::Kind::mark || awaited.erase(run.number) == 0) {
      return;
    }
    kept += line_for(entry.kind, entry.latest, run);
    if (kept.size() > 1U << 16U) sys::write_all(new_log.get(), std::exchange(kept, {}));
  };
  const off_t copied = read_entries(old_log, 0, copy);
  sys::make_durable(new_path);
  const WritingTurn turn(locks());
  read_entries(old_log, copied, copy);
  sys::write_all(new_log.get(), kept + line_for(Entry::Kind::mark, LogEnd(log_path()).latest, {}));
  std::filesystem::rename(new_path, log_path());
  return dropped;
}

}  // namespace tae::history
