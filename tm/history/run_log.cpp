#include "tm/history/run_log.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <thread>
#include <unordered_map>

#include "globals/error.hpp"
#include "system/environment.hpp"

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

std::vector<Run> RunLog::read() const {
  const sys::Descriptor file = sys::try_open(log_path(), O_RDONLY);
  if (!file && (errno == ENOENT || errno == ENOTDIR)) return {};
  if (!file) sys::throw_errno(log_path());

  std::vector<Run> runs;
  std::unordered_map<std::int64_t, std::size_t> unfinished;
  const auto take_end = [&](Entry& entry) {
    if (entry.kind != Entry::Kind::end) return;
    const auto place = unfinished.extract(entry.run.number);
    if (!place) return;
    Run& run = runs[place.mapped()];
    run.outcome = entry.run.sfi > 0 ? Outcome::succeeded : Outcome::failed;
    run.ended = entry.run.ended;
    run.sfi = entry.run.sfi;
    run.skey = std::move(entry.run.skey);
  };
  const off_t seen = read_entries(file, 0, [&](Entry& entry) {
    if (entry.kind != Entry::Kind::start) return take_end(entry);
    unfinished[entry.run.number] = runs.size();
    runs.push_back(std::move(entry.run));
  });
  if (unfinished.empty()) return runs;

  const sys::ByteLocks alive(folder_ + "/locks");
  for (const auto& [number, place] : unfinished) {
    if (!alive.is_held(number)) runs[place].outcome = Outcome::lost;
  }
  // One that has ended since its line was read is not lost.
  read_entries(file, seen, take_end);
  return runs;
}

std::size_t RunLog::prune(std::int64_t started_before, std::size_t keep) {
  const WritingTurn turn(locks());
  const std::int64_t latest = LogEnd(log_path()).latest;
  const std::vector<Run> runs = read();
  std::string kept;
  std::size_t dropped = 0;
  std::size_t left = runs.size();
  for (const Run& run : runs) {
    if ((left-- > keep || run.started < started_before) && run.outcome != Outcome::running) {
      ++dropped;
      continue;
    }
    kept += line_for(Entry::Kind::start, run.number, run);
    if (run.ended != 0) kept += line_for(Entry::Kind::end, run.number, run);
  }
  sys::write_file(log_path(), kept + line_for(Entry::Kind::mark, latest, {}), 0600);
  return dropped;
}

}  // namespace tae::history
