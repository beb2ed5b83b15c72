#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tae {

/// One command of a file, without comments, its continuation lines joined.
struct Statement {
  std::string text;
  int line = 0;                     ///< Where it starts, from 1.
  std::vector<std::size_t> breaks;  ///< Where in `text` each continuation line begins.
};

/// Joins physical lines into statements.
class StatementBuilder {
 public:
  /// Returns the statement that this line completes, if any.
  std::optional<Statement> add(std::string_view line, int number);
  /// Whether the last line ended in `+`.
  [[nodiscard]] bool is_continued() const { return !pending_.text.empty(); }
  /// Returns what is left when the input ends after a `+`.
  std::optional<Statement> finish();

 private:
  Statement pending_;
};

/// Reads statements on demand, so that the help text after END-PROC is never looked at.
class StatementReader {
 public:
  explicit StatementReader(std::string_view text) : rest_(text) {}

  std::optional<Statement> next();
  /// The number of the last line read.
  [[nodiscard]] int line() const { return line_; }

 private:
  std::string_view rest_;
  int line_ = 0;
};

}  // namespace tae
