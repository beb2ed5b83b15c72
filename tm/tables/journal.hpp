#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "system/file.hpp"

/// What has become of each row. A journal is a folder of files that only grow, one for each time
/// that rows were started on a host, since appending is not safe across hosts.
namespace tae::sweep {

enum class RowState : std::uint8_t { not_run, succeeded, failed, timed_out };

std::string_view name_of(RowState state);

/// How far each file of a journal has been read.
using JournalMarks = std::map<std::string, std::int64_t>;

struct Entry {
  std::uint64_t key = 0;  ///< The row's: see `check_rows`.
  RowState state = RowState::not_run;
  double seconds = 0;
  std::string message;
  std::string log;                   ///< Empty if the row printed nothing.
  std::vector<std::string> outputs;  ///< Each `name=value`. Our own have a dot before the name.

  /// Empty if there is none.
  [[nodiscard]] std::string output(std::string_view name) const;
};

/// An output that says how a file is now, so that a later look can tell whether it has changed.
std::string file_output(const std::string& path);
/// Whether each file of such an output is still so. Paths are from `folder`.
bool has_same_files(const Entry& entry, const std::string& folder);

/// A new file of a journal. Processes forked from its maker may all append to it.
class JournalWriter {
 public:
  JournalWriter(const std::string& folder, std::size_t task);
  void append(const Entry& entry) const;
  /// Makes what has been appended survive a crash of the machine.
  void sync() const;

 private:
  void write(std::string_view bytes) const;

  std::string path_;
  sys::Descriptor file_;
};

class JournalReader {
 public:
  explicit JournalReader(std::string folder) : folder_(std::move(folder)) {}
  /// Gives the entries that it has not given before, oldest file first, and passes over any that
  /// was cut short. Throws TAE-BADJOBFILE for a later version's journal.
  void read_more(const std::function<void(Entry)>& take, const JournalMarks* until = nullptr);
  [[nodiscard]] const JournalMarks& marks() const { return offsets_; }

 private:
  std::string folder_;
  JournalMarks offsets_;
};

}  // namespace tae::sweep
