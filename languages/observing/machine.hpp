#pragma once

#include <string>
#include <vector>

#include "languages/common/foreign_proc.hpp"
#include "languages/common/syntax_tree.hpp"
#include "languages/observing/catalogues.hpp"
#include "languages/observing/clock.hpp"
#include "languages/observing/observing_host.hpp"

namespace tae::observing {

/// One run of a program. Its statements are in execution.cpp, its expressions in evaluation.cpp,
/// its calls in calls.cpp, and the tracing of nulls in nulls.cpp.
class Machine {
 public:
  struct Surroundings {
    LanguageHost& procs;
    ObservingHost& host;
    const std::string& file;
    const syntax::LineMap& lines;
  };

  Machine(const Program& program, Surroundings surroundings, Clock& clock)
      : program_(program), around_(surroundings), clock_(clock) {}

  /// Throws an Error whose offset is that of the statement, and whose text names the callers.
  void run();

 private:
  enum class Flow : std::uint8_t { onward, leave_loop, leave_block };

  struct Frame {
    const Routine* routine = nullptr;
    std::vector<Object> locals;
    Number result;
    const Symbol* result_origin = nullptr;
  };

  Flow execute(const Block& block);
  Flow execute(const Statement& statement);
  Flow loop(const Statement& statement);
  bool test(const Expression& condition);
  void assign(const Expression& target, const Expression& source);
  void show(const Statement& statement);
  void pause(const Statement& statement);
  bool jump_until(const Expression& condition);
  void heed_interrupt();
  [[nodiscard]] std::string place(std::size_t offset) const;

  /// As stored: an external may be out of date.
  Object& slot(const Symbol& symbol) {
    return (symbol.home == Home::local ? frame_->locals : globals_)[symbol.slot];
  }
  Object& fetch(const Symbol& symbol);
  void publish(const Symbol& symbol);
  Number number(const Expression& expression);
  Number computed(const Expression& expression);
  Object value(const Expression& expression);
  /// A value that knows, if it is null, where that came from.
  Object passed(const Expression& expression, bool as_number = false);
  std::size_t index(const Expression& element);
  bool holds(const Expression& condition);
  bool is_text(const Expression& expression);
  bool compare(const Expression& comparison);

  /// For an expression that has just given null: the part that is to blame. Nothing is called.
  const Expression* null_part(const Expression& expression);
  /// The variable whose null was passed on to the expression, if one is known.
  const Symbol* null_origin(const Expression& expression);
  std::string explain_null(const Expression& expression);
  [[noreturn]] void refuse_null(const Expression& compared);

  void create(const std::deque<Symbol>& symbols, std::vector<Object>& objects);
  Number call(const Expression& expression);
  Number call_block(const Routine& routine, std::vector<Object>& arguments);
  void call_proc(const Routine& routine, std::vector<Object>& arguments);
  void require_room() const;

  const Program& program_;
  Surroundings around_;
  Clock& clock_;
  Catalogues catalogues_;
  std::vector<Object> globals_;
  Frame* frame_ = nullptr;
  std::size_t offset_ = 0;            // Of the statement that runs.
  std::vector<std::size_t> callers_;  // And of those that wait for it.
  std::size_t live_values_ = 0;
  const Symbol* result_origin_ = nullptr;  // Of the null that a function last returned.
};

inline Number Machine::number(const Expression& expression) {
  if (expression.form == Expression::Form::number) return expression.number;
  const Symbol* const symbol = expression.symbol;
  if (expression.form == Expression::Form::variable && expression.type <= Type::date &&
      symbol->home != Home::clock && !symbol->is_external)
    return {expression.type, slot(*symbol).value};
  return computed(expression);
}

}  // namespace tae::observing
