#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tm/tables/results.hpp"

namespace tae::sweep {

/// The rows that one Slurm array is to run, in batches. A task runs a batch only once it has
/// claimed it, and a claim is made by one call that is atomic on every shared file system. So no
/// row runs twice, and no process needs to stay alive to see to that.
class Deal {
 public:
  /// Writes a new deal for about that many tasks.
  Deal(std::string folder, const Results& results, std::span<const std::size_t> rows, int tasks);
  /// Reads one. Throws TAE-BADJOBFILE.
  explicit Deal(std::string folder);

  [[nodiscard]] std::size_t batches() const { return (due_ + batch_size_ - 1) / batch_size_; }
  [[nodiscard]] std::size_t batch_size() const { return batch_size_; }
  /// The indices in the table of each batch's rows.
  [[nodiscard]] std::vector<std::vector<std::size_t>> read_rows() const;
  /// How long the journal was when the rows were dealt.
  [[nodiscard]] JournalMarks read_past() const;

  /// Whether the batch was free, and is now this task's.
  [[nodiscard]] bool claim(std::size_t batch, const std::string& task) const;
  /// Takes a batch out of the deal, unless a task has it. Returns whether it is out.
  [[nodiscard]] bool withdraw(std::size_t batch) const;
  /// The task that has claimed it, or nothing.
  [[nodiscard]] std::string holder_of(std::size_t batch) const;
  /// Records that a batch has run, with its counts, so that progress is known without the journal.
  void finish(std::size_t batch, std::size_t succeeded, std::size_t failed) const;

  struct Tally {
    Progress progress;
    std::vector<bool> is_finished;  ///< For each batch. One that was withdrawn is finished.
    bool has_begun = false;
    bool was_withdrawn = false;  ///< Some batch was.
  };
  [[nodiscard]] Tally tally() const;

 private:
  [[nodiscard]] std::string claim_path(std::size_t batch) const;

  std::string folder_;
  std::size_t table_rows_ = 0;
  std::size_t succeeded_before_ = 0;
  std::size_t due_ = 0;
  std::size_t batch_size_ = 1;
};

}  // namespace tae::sweep
