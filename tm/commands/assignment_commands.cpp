// LET, and FOR, which assigns a series of values.

#include <fmt/core.h>

#include <array>

#include "globals/binding.hpp"
#include "tm/commands/commands.hpp"
#include "tm/commands/parallel_rounds.hpp"
#include "tm/jobs/slots.hpp"
#include "tm/tcl/evaluator.hpp"
#include "tm/tcl/functions.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/shortcut_builder.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {
namespace {

/// A variable of open type takes what integer arithmetic gives, or a real or string if that is it.
Type context_for(const Variable& target) {
  return target.type() == Type::open ? Type::integer : target.type();
}

class AssigningCommand : public Command {
 protected:
  AssigningCommand(const CommandSource& source, std::size_t start)
      : syntax_(parse_assignment(source.text, start, source.compilation.marks)),
        slot_(source.compilation.script.slot_for(syntax_.target)) {
    if (syntax_.fault) source.compilation.is_fillable = false;
    if (syntax_.fault && syntax_.target.empty()) throw Error(*syntax_.fault);
    if (syntax_.subscript) link(source.compilation, *syntax_.subscript);
    for (Expression& value : syntax_.values) link(source.compilation, value);
  }

  [[nodiscard]] const Assignment& syntax() const { return syntax_; }
  [[nodiscard]] std::size_t slot() const { return slot_; }

  Variable& target(TclFrame& frame) const {
    try {
      Variable& variable = frame.variable(slot_);
      if (syntax_.fault) throw Error(*syntax_.fault);
      return variable;
    } catch (Error& error) {
      error.locate(syntax_.target_offset);
      throw;
    }
  }

 private:
  Assignment syntax_;
  std::size_t slot_;
};

class LetCommand final : public AssigningCommand {
 public:
  explicit LetCommand(const CommandSource& source) : AssigningCommand(source, source.head.end) {}

  Flow run(Session& session, TclFrame& frame) override {
    assign(session, frame, target(frame));
    return Flow::next;
  }

  void build_shortcut(ShortcutBuilder& builder) const override {
    if (syntax().fault || syntax().values.size() != 1) return;
    auto& [frame, line, terms, let] = builder;
    let.slot = slot();
    if (syntax().subscript) let.subscript = terms.integer(*syntax().subscript);
    if (syntax().subscript && !let.subscript) return;
    const Expression& value = syntax().values.front();
    const Type type = terms.type_in(slot());
    if (type == Type::integer) let.integer = terms.integer(value);
    if (type == Type::real) let.real = terms.real(value, type);
    if (type == Type::string) let.text = terms.text(value);
    if (let.integer) let.action = Shortcut::Action::let_integer;
    if (let.real) let.action = Shortcut::Action::let_real;
    if (let.text) let.action = Shortcut::Action::let_text;
  }

 private:
  void assign(Session& session, TclFrame& frame, Variable& variable) const {
    const std::size_t index =
        syntax().subscript ? element_index(session, frame, *syntax().subscript, variable) : 0;
    const Expression& expression = syntax().values.front();
    Evaluator evaluator(session, frame);
    const Operand operand = evaluator.evaluate(expression, context_for(variable));
    if (syntax().values.size() > 1) {
      throw Error("TAE-UNEXCH", "a list of values must be in parentheses",
                  syntax().values[1].offset);
    }
    if (!syntax().subscript) {
      if (operand.kind == Operand::Kind::string && variable.try_store(operand.text)) return;
      return variable.assign(Evaluator::to_value(operand, variable.type(), expression),
                             session.checks(Source::assignment));
    }
    Value value = Evaluator::to_value(operand, variable.type(), expression);
    if (value.count() != 1) {
      throw Error("TAE-BADIVAL", "an element takes one value, not a list or the null value",
                  expression.offset);
    }
    variable.assign_element(index, std::move(value.elements().front()),
                            session.checks(Source::assignment));
  }

  static std::size_t element_index(Session& session, TclFrame& frame, const Expression& subscript,
                                   const Variable& variable) {
    const Operand index = Evaluator(session, frame).evaluate(subscript, Type::integer);
    const int highest = variable.highest_subscript();
    if (index.kind == Operand::Kind::real || index.kind == Operand::Kind::string) {
      throw Error("TAE-MIXVAR", "a subscript must be an integer", subscript.offset);
    }
    if (index.kind != Operand::Kind::integer || index.number < 1 || index.number > highest) {
      throw Error("TAE-BADLETSUBS",
                  fmt::format("the subscript of {} is {:.0f}; allowed now: 1 to {}",
                              variable.name(), index.number, highest),
                  subscript.offset);
    }
    if (variable.needs_whole_list()) {
      throw Error("TAE-TOOFEWVAL",
                  fmt::format("{} takes {}, so give it a whole list first", variable.name(),
                              describe_count(variable.declaration())));
    }
    return static_cast<std::size_t>(index.number) - 1;
  }
};

class ForCommand : public AssigningCommand {
 public:
  explicit ForCommand(const CommandSource& source)
      : AssigningCommand(source, qualifiers_end(source.text, source.head.end)) {}

  Flow run(Session& session, TclFrame& frame) override {
    ForLoop loop = rounds(session, frame);
    const bool is_empty = loop.size() == 0;
    if (!is_empty) target(frame).assign(loop.at(loop.next++), session.checks(Source::assignment));
    frame.for_loops.push_back(std::move(loop));
    frame.blocks.push_back({Block::Kind::for_loop, frame.next_line});
    if (is_empty) skip(session, frame, Goal::end_of_loop);
    return Flow::next;
  }

 protected:
  ForLoop rounds(Session& session, TclFrame& frame) const {
    const Variable& variable = target(frame);
    if (syntax().subscript)
      throw Error("TAE-MISEQ", "the variable of a FOR takes no subscript",
                  syntax().subscript->offset);
    ForLoop loop{.slot = slot()};
    for (const Expression& expression : syntax().values) {
      Evaluator evaluator(session, frame);
      const LibraryFunction* const function =
          expression.op == Expression::Op::subscript &&
                  function_of(expression) >= Function::first_in_library &&
                  frame.is_absent(expression.index)
              ? &library_function(expression)
              : nullptr;
      if (function != nullptr && function->name() == "$RANGE" && syntax().values.size() == 1) {
        function->check_count(expression);
        loop.series = series_of({evaluator, expression, context_for(variable)});
        break;
      }
      Value value = Evaluator::to_value(evaluator.evaluate(expression, context_for(variable)),
                                        variable.type(), expression);
      add_rounds(loop, variable.declaration(), std::move(value), function != nullptr);
    }
    for (Value& value : loop.values)
      conform(variable.declaration(), value, session.checks(Source::assignment));
    return loop;
  }

 private:
  /// As in the original, a variable that can hold a whole list, or null, takes it in one round.
  static void add_rounds(ForLoop& loop, const Declaration& variable, Value value,
                         bool is_from_function) {
    if (!is_from_function && (value.is_null() ? variable.nullable : variable.max_count > 1))
      return loop.values.push_back(std::move(value));
    for (const Scalar& element : value.elements()) loop.values.emplace_back().append(element);
  }
};

class ParallelForCommand final : public ForCommand {
 public:
  explicit ParallelForCommand(const CommandSource& source)
      : ForCommand(source),
        qualifiers_(source.compilation, parse_call(source.text, source.head.end).qualifiers) {}

  Flow run(Session& session, TclFrame& frame) override {
    std::vector<Variable> given = intrinsics_of(session).signature(*intrinsic);
    bind_arguments(given, qualifiers_.filled(frame), session.caller(frame));
    const Value& jobs = given.front().value();
    return run_in_parallel(session, frame, rounds(session, frame),
                           jobs.is_null() ? jobs::slot_count() : jobs.integer());
  }

 private:
  ArgumentTemplate qualifiers_;
};

class CollectCommand final : public Command {
 public:
  explicit CollectCommand(const CommandSource& source)
      : syntax_(parse_collection(source.text, source.head.end, source.compilation.marks)),
        slot_(source.compilation.script.slot_for(syntax_.target)) {
    link(source.compilation, syntax_.values.front());
  }

  Flow run(Session& session, TclFrame& frame) override {
    Variable& list = frame.variable(slot_);
    const Expression& value = syntax_.values.front();
    Evaluator evaluator(session, frame);
    collect(session, list,
            Evaluator::to_value(evaluator.evaluate(value, context_for(list)), list.type(), value));
    return Flow::next;
  }

 private:
  Assignment syntax_;
  std::size_t slot_;
};

}  // namespace

std::span<const Intrinsic> assignment_commands() {
  static constexpr std::array commands{
      Intrinsic{.name = "LET", .compiler = make_command<LetCommand>},
      Intrinsic{.name = "FOR",
                .places = in_body,
                .traits = fatal,
                .compiler = make_command<ForCommand>,
                .role = Role::for_loop},
      Intrinsic{.name = "FOR",
                .subcommand = "PARALLEL",
                .places = in_body,
                .traits = fatal | takes_qualifiers,
                .parameters = "JOBS integer 0:1 -- 1:1000",
                .compiler = make_command<ParallelForCommand>,
                .role = Role::for_loop},
      Intrinsic{.name = "COLLECT", .traits = added, .compiler = make_command<CollectCommand>},
  };
  return commands;
}

}  // namespace tae
