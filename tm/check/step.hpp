#pragma once

#include <optional>
#include <string>
#include <vector>

#include "globals/diagnostic.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/statements.hpp"
#include "tm/tcl/intrinsic.hpp"

/// Finds faults in procs and menus without running them.
namespace tae::check {

/// A statement, read as far as it can be without the values of its `&` references.
struct Step {
  struct Hole {
    std::string name;
    std::size_t at = 0;  ///< Where its mark is in `text`.
    bool is_quoted = false;
  };

  Step(const Intrinsics& commands, Statement from);
  /// The command that follows the condition of a one-line IF, which is substituted once more.
  [[nodiscard]] Step consequence() const;
  /// A command that this one gives as text, such as that of `_ONFAIL`.
  [[nodiscard]] Step quoted(std::string command) const {
    return {*commands_, {.text = std::move(command)}};
  }

  [[nodiscard]] bool is(std::string_view title) const;
  /// Whether an `&` outside quotes could change how the statement parses.
  [[nodiscard]] bool is_loose() const { return first_loose != std::string::npos; }
  /// Whether all of it comes from `&`, so that it may hold a label, or open or close a block.
  [[nodiscard]] bool could_be_anything() const;
  [[nodiscard]] std::string_view operands() const {
    return std::string_view(text).substr(head.end);
  }

  Statement statement;
  std::string text;                  ///< With a mark for each hole.
  std::vector<std::size_t> origins;  ///< Where each byte of `text` stands in the statement.
  std::vector<Hole> holes;
  std::size_t first_loose = std::string::npos;
  Head head;
  bool has_hidden_verb = false;
  const Intrinsic* intrinsic = nullptr;
  Role role = Role::other;
  std::size_t condition_end = 0;
  std::optional<Error> fault;

 private:
  explicit Step(const Intrinsics* commands) : commands_(commands) {}
  void read(std::string_view source, const std::vector<std::size_t>& source_origins);
  void read_head();

  const Intrinsics* commands_;
};

bool has_mark(std::string_view text);

/// The faults of one file.
class Report {
 public:
  Report(std::string file, std::vector<Diagnostic>& all) : file_(std::move(file)), all_(all) {}

  [[nodiscard]] const std::string& file() const { return file_; }
  /// At the fault's own offset into the step's text, or else at the verb.
  void error(const Step& step, const Error& fault) {
    add(step, fault, Diagnostic::Severity::error);
  }
  void warn(const Step& step, std::string text, std::optional<std::size_t> offset = {}) {
    add(step, {"", std::move(text), offset}, Diagnostic::Severity::warning);
  }
  void error(int line, const Error& fault);
  void add(Diagnostic fault);
  /// A fault that names its own file, which may be an included one.
  void add_placed(Diagnostic fault);

 private:
  void add(const Step& step, const Error& fault, Diagnostic::Severity severity);

  std::string file_;
  std::vector<Diagnostic>& all_;
};

}  // namespace tae::check
