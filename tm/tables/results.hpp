#pragma once

#include <array>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>
#include "tm/tables/journal.hpp"
#include "tm/tables/plan.hpp"
#include "tm/tables/sheet.hpp"

namespace tae::sweep {

/// Counts of rows.
struct Progress {
  std::size_t rows = 0;
  std::size_t ended_before = 0;
  std::size_t ended = 0;
  std::size_t failed = 0;

  /// `40 of 100 rows, 2 failed, about 3 min left`, after running that long.
  [[nodiscard]] std::string text(double seconds) const;
};

/// What the journal says of each row of the table as it is now.
class Results {
 public:
  /// Starts with the rows that have succeeded up to now, or up to `past`, and whose values and
  /// declared files are still the same. All others are to run.
  Results(const CheckedTable& table, const Plan& plan, const JournalMarks* past = nullptr);

  /// Takes in what has been written since. Returns lines that tell of the first rows to fail.
  std::string update();
  [[nodiscard]] const JournalMarks& marks() const { return journal_.marks(); }
  [[nodiscard]] RowState state_of(std::size_t row) const { return entries_.at(row).state; }
  /// The indices of the rows that have not ended.
  [[nodiscard]] std::vector<std::size_t> pending() const;
  [[nodiscard]] bool all_succeeded() const { return succeeded_ == entries_.size(); }

  [[nodiscard]] Progress progress() const;
  /// `97 of 100 rows succeeded, 2 failed, 1 not run`.
  [[nodiscard]] std::string summary() const;
  /// Writes the plan's results file, and returns a line that says so.
  [[nodiscard]] std::string write() const;
  /// The table's own columns, then the outputs, status, time, message and log.
  [[nodiscard]] std::string table_text(char separator) const;

 private:
  [[nodiscard]] std::vector<std::string> assigned_names() const;
  [[nodiscard]] std::vector<std::string> headings(std::span<const std::string> assigned) const;
  [[nodiscard]] std::string json_lines() const;

  const CheckedTable& table_;
  Plan plan_;
  JournalReader journal_;
  std::unordered_map<std::uint64_t, std::size_t> index_of_;
  std::vector<Entry> entries_;
  std::size_t succeeded_ = 0;
  std::size_t succeeded_before_ = 0;
  std::size_t failed_ = 0;
  std::size_t told_ = 0;
  std::array<double, 3>
      steps_{};  // With reuse: those that ran, those reused, and the seconds saved.
  std::size_t by_other_text_ = 0;
};

}  // namespace tae::sweep
