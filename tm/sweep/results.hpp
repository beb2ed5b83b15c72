#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "tm/sweep/rows.hpp"

namespace tae::sweep {

/// What the journal says of each row of the table as it is now.
class Results {
 public:
  /// Starts with the rows that have succeeded before. All others are to run.
  explicit Results(const Sweep& sweep);

  /// Takes in what has been written since, and tells of each row that has failed.
  void update(const std::function<void(const Row&, const Entry&)>& on_failure);

  /// The indices of the rows that have not ended.
  [[nodiscard]] std::vector<std::size_t> pending() const;
  [[nodiscard]] bool all_succeeded() const { return succeeded_ == entries_.size(); }

  /// `40 of 100 rows, 2 failed, about 3 min left`, after running that long.
  [[nodiscard]] std::string progress(double seconds) const;
  /// `97 of 100 rows succeeded, 2 failed, 1 not run`.
  [[nodiscard]] std::string summary() const;
  /// The table's own columns, then the outputs, status, time, message and log.
  [[nodiscard]] std::string table_text(char separator) const;

 private:
  const CheckedTable& table_;
  JournalReader journal_;
  std::unordered_map<std::uint64_t, std::size_t> index_of_;
  std::vector<Entry> entries_;
  std::size_t succeeded_ = 0;
  std::size_t succeeded_before_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace tae::sweep
