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

using Whole = term::Number<term::Integer>;

/// Null if a shortcut may not assign it. Assigning the monitor's own may change how lines run.
Variable* target_in(TclFrame& frame, std::size_t slot, Type type) {
  Variable* const named = frame.known(slot);
  return named != nullptr && named->resolved().type() == type &&
                 !named->resolved().declaration().intrinsic
             ? &named->resolved()
             : nullptr;
}

template <class T>
bool store_element(Variable* variable, term::Integer index, const auto& value) {
  if (variable == nullptr || index < 1 || index > variable->highest_subscript() ||
      variable->needs_whole_list() || !variable->declaration().allows(value))
    return false;
  variable->store_element(static_cast<std::size_t>(index - 1), static_cast<T>(value));
  return true;
}

template <class T>
Whole number_in_element(std::size_t slot, const Whole& subscript, const term::Number<T>& number) {
  return term::effect([=](TclFrame& frame) {
    const T value = number(frame);
    return !term::is_declined(value) &&
           store_element<term::Stored<T>>(
               target_in(frame, slot, std::is_integral_v<T> ? Type::integer : Type::real),
               subscript(frame), static_cast<term::Stored<T>>(value));
  });
}

Whole text_in(std::size_t slot, const std::optional<Whole>& subscript, term::Text text) {
  return term::effect([=, text = std::move(text)](TclFrame& frame) {
    term::Text::Buffer buffer;
    const std::string_view value = text(frame, buffer);
    Variable* const variable = target_in(frame, slot, Type::string);
    if (value.data() == nullptr || variable == nullptr) return false;
    return subscript ? store_element<std::string>(variable, (*subscript)(frame), value)
                     : variable->try_store(value);
  });
}

/// Starts a FOR whose variable takes any value of its type, and that has at least one.
bool begin_for(TclFrame& frame, Type type, ForLoop loop) {
  Variable* const variable = target_in(frame, loop.slot, type);
  if (variable == nullptr || loop.size() == 0 || !variable->declaration().valid_ranges.empty() ||
      variable->declaration().max_count > 1)
    return false;
  const auto fits = [&](const Value& value) {
    return variable->declaration().allows(value.string());
  };
  if (type == Type::string && !std::ranges::all_of(*loop.values, fits)) return false;
  if (!(loop.values ? variable->try_store(loop.values->front())
                    : variable->try_store(static_cast<std::int32_t>(loop.series.first))))
    return false;
  loop.next = 1;
  frame.for_loops.push_back(std::move(loop));
  return true;
}

/// The loop's values are a copy, which serves again while the list stays the same.
Whole rounds_of_list(std::size_t slot, Type type, std::size_t list_slot) {
  using Values = std::vector<Value>;
  return term::effect([=, last = std::make_shared<std::shared_ptr<Values>>()](TclFrame& frame) {
    const std::span<const Scalar> list = term::value_in(frame, list_slot).elements();
    if (list.empty() || type_of(list.front()) != type) return false;
    const auto element_of = [](const Value& value) -> const Scalar& {
      return value.elements().front();
    };
    if (!*last || !std::ranges::equal(**last, list, {}, element_of)) {
      *last = std::make_shared<Values>(list.size());
      for (std::size_t i = 0; i < list.size(); ++i) (**last)[i].append(list[i]);
    }
    return begin_for(frame, type, {slot, *last});
  });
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
    const Expression& value = syntax().values.front();
    const Type type = terms.type_of_target(slot());
    const auto subscript = syntax().subscript ? terms.integer(*syntax().subscript) : std::nullopt;
    if (syntax().subscript && !subscript) return;
    let.slot = slot();
    if (type == Type::integer) let.integer = terms.integer(value);
    if (type == Type::real) let.real = terms.real(value, type);
    if (let.integer) let.action = Shortcut::Action::let_integer;
    if (let.real) let.action = Shortcut::Action::let_real;
    if (subscript && let.integer) let.act(number_in_element(slot(), *subscript, *let.integer));
    if (subscript && let.real) let.act(number_in_element(slot(), *subscript, *let.real));
    if (auto words = type == Type::string ? terms.text(value) : std::nullopt)
      let.act(text_in(slot(), subscript, std::move(*words)));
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

  void build_shortcut(ShortcutBuilder& builder) const override {
    if (syntax().fault || syntax().subscript || !intrinsic->subcommand.empty()) return;
    const Type type = builder.terms.type_of_target(slot());
    const auto ends = type == Type::integer && syntax().values.size() == 1
                          ? builder.terms.range(syntax().values.front())
                          : std::nullopt;
    if (ends) {
      builder.shortcut.integer = term::effect([slot = slot(), ends](TclFrame& frame) {
        const auto [first, last, step] =
            std::array{(*ends)[0](frame), (*ends)[1](frame), (*ends)[2](frame)};
        if (term::is_declined(first) || term::is_declined(last) || term::is_declined(step) ||
            step == 0 || (last - first) * step < 0)
          return false;
        return begin_for(frame, Type::integer,
                         {.slot = slot,
                          .series = {static_cast<double>(first), static_cast<double>(step),
                                     static_cast<std::size_t>((last - first) / step + 1)}});
      });
    } else if (syntax().values.size() == 1 &&
               syntax().values.front().op == Expression::Op::variable) {
      builder.shortcut.integer = rounds_of_list(slot(), type, syntax().values.front().index);
    } else if (const auto values = constant_values(builder, type)) {
      builder.shortcut.integer = term::effect([slot = slot(), type, values](TclFrame& frame) {
        return begin_for(frame, type, {slot, values});
      });
    }
    if (builder.shortcut.integer) builder.shortcut.action = Shortcut::Action::begin_for;
  }

 protected:
  /// Null unless each is a constant of that type.
  std::shared_ptr<const std::vector<Value>> constant_values(ShortcutBuilder& builder,
                                                            Type type) const {
    std::vector<Value> values;
    for (const Expression& each : syntax().values) {
      if (type == Type::string && each.op == Expression::Op::string)
        values.emplace_back().append(each.text);
      const auto integer = type == Type::integer ? builder.terms.integer(each) : std::nullopt;
      const auto real = type == Type::real ? builder.terms.real(each, type) : std::nullopt;
      if (integer && integer->fixed())
        values.emplace_back().append(static_cast<std::int32_t>(integer->fixed()->value));
      if (real && real->fixed()) values.emplace_back().append(real->fixed()->value);
    }
    return values.size() == syntax().values.size()
               ? std::make_shared<const std::vector<Value>>(std::move(values))
               : nullptr;
  }

  ForLoop rounds(Session& session, TclFrame& frame) const {
    const Variable& variable = target(frame);
    if (syntax().subscript)
      throw Error("TAE-MISEQ", "the variable of a FOR takes no subscript",
                  syntax().subscript->offset);
    std::vector<Value> values;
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
        return {.slot = slot(),
                .series = series_of({evaluator, expression, context_for(variable)})};
      }
      Value value = Evaluator::to_value(evaluator.evaluate(expression, context_for(variable)),
                                        variable.type(), expression);
      add_rounds(values, variable.declaration(), std::move(value), function != nullptr);
    }
    const Checks checks = session.checks(Source::assignment);
    for (Value& value : values) conform(variable.declaration(), value, checks);
    return {slot(), std::make_shared<const std::vector<Value>>(std::move(values))};
  }

 private:
  /// As in the original, a variable that can hold a whole list, or null, takes it in one round.
  static void add_rounds(std::vector<Value>& values, const Declaration& variable, Value value,
                         bool is_from_function) {
    if (!is_from_function && (value.is_null() ? variable.nullable : variable.max_count > 1))
      return values.push_back(std::move(value));
    if (values.empty()) values.reserve(value.elements().size());
    for (Scalar& element : value.elements()) values.emplace_back().append(std::move(element));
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
