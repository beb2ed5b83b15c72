#include "tm/check/proc_text.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae::check {
namespace {

bool holds_no_command(const Step& step) {
  return !step.fault && trim(std::string_view(step.text).substr(step.head.verb_begin)).empty();
}

class ProcReader {
 public:
  ProcReader(const Intrinsics& commands, std::string_view text, Report& report)
      : commands_(commands), statements_(text), report_(report) {}

  std::optional<ProcText> read_file() {
    auto first = statements_.next();
    if (!first) {
      report_.error(1, {"TAE-PREEOF", "the file holds no statement"});
      return std::nullopt;
    }
    Step header(commands_, std::move(*first));
    if (header.role == Role::header) return read(std::move(header), 0);
    report_.error(header, misplaced(header.intrinsic, at_header));
    return std::nullopt;
  }

 private:
  ProcText read(Step header, int depth) {
    ProcText proc(std::move(header));
    Place place = in_declarations;
    while (auto statement = is_at_end_ ? std::nullopt : statements_.next()) {
      if (statement->text.starts_with('.') && !statement->text.starts_with("./") &&
          !statement->text.starts_with(".."))
        break;
      Step step(commands_, std::move(*statement));
      if (step.role == Role::end_proc) {
        proc.body.push_back(std::move(step));
        return proc;
      }
      if (step.role == Role::header && depth < limits::nesting) {
        if (!step.head.label.empty()) proc.body.emplace_back(commands_, label_of(step));
        proc.internals.push_back(read(std::move(step), depth + 1));
      } else if (fits(proc, step, place)) {
        (place == in_body ? proc.body : proc.declarations).push_back(std::move(step));
      }
    }
    if (!std::exchange(is_at_end_, true))
      report_.error(proc.header, {"TAE-PREEOF", "this proc has no END-PROC"});
    return proc;
  }

  static Statement label_of(const Step& step) {
    return {.text = step.head.label + '>', .line = step.statement.line};
  }

  /// Moves `place` on at BODY, or where a BODY was forgotten.
  bool fits(const ProcText& proc, const Step& step, Place& place) {
    const bool has_body = proc.header.is("PROCEDURE");
    if (step.role == Role::body && place == in_declarations) {
      if (!has_body) report_.error(step, {"TAE-PRCDONLY", "only a PROCEDURE has a BODY"});
      place = in_body;
      return false;
    }
    const unsigned places = step.intrinsic != nullptr ? step.intrinsic->places : anywhere;
    if ((places & place) != 0 || step.has_hidden_verb || step.fault || holds_no_command(step))
      return true;
    report_.error(step, misplaced(step.intrinsic, place));
    if (place == in_body) return step.is("PARM");
    // A misspelt declaration is likelier than a call, and must not make faults of those below it.
    if (has_body && step.intrinsic != nullptr) place = in_body;
    return place == in_body;
  }

  const Intrinsics& commands_;
  StatementReader statements_;
  Report& report_;
  bool is_at_end_ = false;
};

}  // namespace

std::string ProcText::option(Session& session, std::string_view name) const {
  if (header.intrinsic->handler == nullptr) return "";
  std::vector<Variable> given = intrinsics_of(session).signature(*header.intrinsic);
  try {
    bind_arguments(given, parse_arguments(header.text, header.head.end));
  } catch (const Error&) {
    return "";  // Reported with the other faults of arguments.
  }
  return join(find_variable(given, name)->value().strings(), "");
}

std::optional<ProcText> read_proc(const Intrinsics& commands, std::string_view text,
                                  Report& report) {
  return ProcReader(commands, text, report).read_file();
}

}  // namespace tae::check
