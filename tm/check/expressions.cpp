// The evaluator's own operators are applied to stand-ins for the variables, so the rules of types
// are written once.

#include "tm/check/expressions.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "tm/tcl/functions.hpp"
#include "tm/tcl/operators.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae::check {
namespace {

using Op = Expression::Op;
using Kind = Operand::Kind;
/// Nothing if its type cannot be known.
using StandIn = std::optional<Operand>;

Operand stand_in(Type type, Operand::Origin origin) {
  return {.kind = static_cast<Kind>(type), .origin = origin, .number = 1};
}

bool is_constant(const Expression& node) {
  return node.op != Op::variable && node.op != Op::subscript && node.op != Op::hole &&
         node.op != Op::pattern && std::ranges::all_of(node.operands, is_constant);
}

class TypeChecker {
 public:
  TypeChecker(const Step& step, Names& names, Report& report)
      : step_(step), names_(names), report_(report) {}

  /// With the context `open`, only names are checked.
  StandIn check(const Expression& node, Type context) {
    try {
      return evaluate(node, context);
    } catch (const Error& fault) {
      report_.error(step_, fault);
      return std::nullopt;
    }
  }

  void require(const Expression& node, Type type) {
    const StandIn result = check(node, type);
    try {
      if (result && type != Type::open && result->kind < Kind::null)
        Evaluator::to_scalar(*result, type, node);
    } catch (const Error& fault) {
      report_.error(step_, fault);
    }
  }

  void check_subscript(const Declaration* variable, const Expression& index) {
    require(index, Type::integer);
    if (variable == nullptr || index.op != Op::whole ||
        (index.number >= 1 && index.number <= variable->max_count))
      return;
    report_.error(step_, {"TAE-BIGSUBS",
                          fmt::format("{} has no element {}; it takes {}", variable->name,
                                      index.text, describe_count(*variable)),
                          index.offset});
  }

 private:
  StandIn evaluate(const Expression& node, Type context) {
    constexpr auto constant = Operand::Origin::constant;
    switch (node.op) {
      case Op::whole:
        return Operand{.kind = Kind::integer, .origin = constant, .number = node.number};
      case Op::real: return Operand{.kind = Kind::real, .origin = constant, .number = node.number};
      case Op::string:
      case Op::pattern: return stand_in(Type::string, constant);
      case Op::null: return Operand{};
      case Op::hole: return std::nullopt;
      case Op::variable: return read(node);
      case Op::subscript: return names_.knows(node.text) ? element(node) : call(node, context);
      case Op::list:
        for (const Expression& each : node.operands) require(each, context);
        return Operand{.kind = Kind::list};
      default: break;
    }
    const StandIn left = check(node.operands.front(), context);
    const StandIn right = node.operands.size() > 1 ? check(node.operands[1], context) : left;
    if (!left || !right || context == Type::open) return std::nullopt;
    return stand_in(static_cast<Type>(apply(node, *left, *right, context).kind),
                    Operand::Origin::computed);
  }

  static Operand apply(const Expression& node, const Operand& left, const Operand& right,
                       Type context) {
    if (node.operands.size() == 1) return operators::unary(node, left, context);
    if (node.op == Op::equal || node.op == Op::unequal)
      return operators::equality(node, left, right, context);
    if (node.op > Op::unequal) return operators::relation(node, left, right, context);
    if (node.op != Op::concatenate) return operators::arithmetic(node, left, right, context);
    operators::check_concatenation(node, left, right);
    return left;
  }

  StandIn read(const Expression& node) {
    const Declaration* const variable = names_.use(step_, node.text, node.offset);
    if (variable == nullptr) return std::nullopt;
    if (variable->min_count == 1) return stand_in(variable->type, Operand::Origin::variable);
    return variable->nullable ? std::nullopt : StandIn({.kind = Kind::list});
  }

  static void require_one(const Expression& node) {
    if (node.operands.size() != 1)
      throw Error("TAE-EXPR", upper(node.text) + " takes one value in its parentheses",
                  node.offset);
  }

  StandIn element(const Expression& node) {
    const Declaration* const variable = names_.use(step_, node.text, node.offset);
    if (variable == nullptr && node.operands.size() != 1) return std::nullopt;
    require_one(node);
    check_subscript(variable, node.operands.front());
    return variable != nullptr ? StandIn(stand_in(variable->type, Operand::Origin::variable))
                               : std::nullopt;
  }

  StandIn call_added(const LibraryFunction& function, const Expression& node, Type context) {
    function.check_count(node);
    for (const Expression& argument : node.operands) {
      const StandIn given = check(argument, Type::open);
      const bool takes_numbers = function.result == Type::real ||
                                 (function.result == Type::open && function.name() != "$NUMBER");
      if (given && given->kind == Kind::string && takes_numbers)
        throw Error("TAE-MIXVAR", fmt::format("{} takes numbers, not a string", function.usage),
                    argument.offset);
    }
    if (function.result == Type::open || function.gives_list) return std::nullopt;
    return stand_in(
        function.result == Type::integer && context == Type::real ? context : function.result,
        Operand::Origin::computed);
  }

  StandIn call(const Expression& node, Type context) {
    if (const LibraryFunction* const function = find_function(node.text))
      return call_added(*function, node, context);
    if (node.operands.size() != 1) return element(node);
    const std::string name = upper(node.text);
    const Expression& argument = node.operands.front();
    if (name == "$COUNT" || name == "$GLOBAL" || name == "$PANEL" || name == "$GIVEN") {
      if (argument.op == Op::subscript) check(argument, Type::open);
      if ((name == "$COUNT" || name == "$GIVEN") &&
          (argument.op == Op::variable || argument.op == Op::string))
        names_.use(step_, argument.text, argument.offset);
    } else if (name == "$FIX" || name == "$FLOAT") {
      const StandIn given = check(argument, Type::integer);
      if (given && given->kind == Kind::string)
        throw Error("TAE-MIXVAR", name + " takes a number, not a string", node.offset);
    } else if (name == "$STRLEN" || name == "$ASFI" || name == "$ASKEY") {
      require(argument, Type::string);
    } else {
      return element(node);
    }
    const Type number = name == "$FLOAT" ? Type::real : Type::integer;
    return stand_in(name == "$ASKEY" ? Type::string : number, Operand::Origin::computed);
  }

  const Step& step_;
  Names& names_;
  Report& report_;
};

/// A fault of syntax counts only if no `&` could mend it.
void report_syntax(const Step& step, const Error& fault, Names& names, Report& report) {
  if (!step.is_loose()) report.error(step, fault);
  for (const std::string_view word : words_in(step.operands())) names.mention(word);
}

/// Other languages read `for i = 1,5` as five rounds.
void warn_of_two_ends(const Step& step, const Assignment& syntax, Report& report) {
  if (syntax.values.size() != 2) return;
  const Expression& first = syntax.values[0];
  const Expression& last = syntax.values[1];
  if (first.op == Op::whole && first.number <= 1 &&
      (last.op == Op::variable || (last.op == Op::whole && last.number > first.number + 1)))
    report.warn(
        step,
        fmt::format("this gives two rounds; for all from {0} to {1}, write $RANGE({0}, {1})",
                    first.text, last.text),
        first.offset);
}

/// Throws if the value cannot fit, whatever the variables in it hold.
void check_fit(Session& session, const Declaration& target, const Expression& value,
               const Declaration* source, bool is_element) {
  if (is_constant(value)) {
    Evaluator evaluator(session, prompt_frame(session));
    Value result = Evaluator::to_value(evaluator.evaluate(value, target.type), target.type, value);
    if (!is_element) return conform(target, result, {Source::assignment});
    if (result.count() == 1)
      return conform_element(target, result.elements().front(), {Source::assignment});
  }
  const bool is_list_variable = source != nullptr && !source->nullable && source->min_count > 1 &&
                                source->min_count == source->max_count;
  const int count = is_list_variable ? source->min_count : static_cast<int>(value.operands.size());
  if ((value.op == Op::list || is_list_variable) &&
      (is_element || count > target.max_count || count < target.min_count)) {
    throw Error(
        count > 1 && count < target.min_count && !is_element ? "TAE-TOOFEW" : "TAE-TOOMANY",
        fmt::format("{} takes {}, and is given {}", target.name,
                    is_element ? "1 value in each element" : describe_count(target), count));
  }
}

}  // namespace

void check_condition(const Step& step, Names& names, Report& report) {
  const std::string_view text = std::string_view(step.text).substr(
      0, step.role == Role::else_if ? std::string::npos : step.condition_end);
  try {
    TypeChecker(step, names, report)
        .require(parse_expression(text, step.head.end, Marks::present), Type::integer);
  } catch (const Error& fault) {
    report_syntax(step, fault, names, report);
  }
}

void check_assignment(Session& session, const Step& step, Names& names, Report& report) {
  const Assignment syntax =
      parse_assignment(step.text, qualifiers_end(step.text, step.head.end), Marks::present);
  if (syntax.fault) return report_syntax(step, *syntax.fault, names, report);
  const Declaration* const target = names.use(step, syntax.target, syntax.target_offset);
  TypeChecker types(step, names, report);
  if (syntax.subscript) types.check_subscript(target, *syntax.subscript);
  if (step.is("LET") && syntax.values.size() > 1)
    report.error(
        step, {"TAE-UNEXCH", "a list of values must be in parentheses", syntax.values[1].offset});
  if (step.is("FOR")) warn_of_two_ends(step, syntax, report);
  for (const Expression& value : syntax.values) {
    // FOR gives a list to a variable that cannot hold it one value at a time.
    if (step.is("FOR") && target != nullptr && target->max_count == 1 &&
        (value.op == Op::list || value.op == Op::variable || value.op == Op::null)) {
      types.require(value, target->type);
      continue;
    }
    if (target == nullptr || !is_constant(value))
      types.require(value, target != nullptr ? target->type : Type::open);
    const Declaration* const source =
        value.op == Op::variable ? names.use(step, value.text, value.offset) : nullptr;
    try {
      if (target != nullptr && !step.is_loose())
        check_fit(session, *target, value, source, syntax.subscript.has_value());
    } catch (Error& fault) {
      fault.locate(value.offset);
      report.error(step, fault);
    }
  }
}

void check_collection(const Step& step, Names& names, Report& report) {
  try {
    const Assignment syntax = parse_collection(step.text, step.head.end, Marks::present);
    const Declaration* const list = names.use(step, syntax.target, syntax.target_offset);
    TypeChecker(step, names, report)
        .require(syntax.values.front(), list != nullptr ? list->type : Type::open);
  } catch (const Error& fault) {
    report_syntax(step, fault, names, report);
  }
}

void check_rule(const Step& step, Names& names, Report& report) {
  try {
    std::string condition =
        step.is("REQUIRE") ? parse_requirement(step.text, step.head.end).condition : "";
    for (const Argument& argument : step.is("PARM")
                                        ? parse_declaration(step.text, step.head.end).items
                                        : std::vector<Argument>{}) {
      if (!argument.name.empty() && abbreviates(argument.name, "WHEN"))
        condition = join(argument.words, "");
    }
    if (condition.empty()) return;
    const std::size_t start = std::min(step.text.rfind(condition), step.text.size());
    TypeChecker(step, names, report)
        .require(parse_expression(std::string_view(step.text).substr(0, start + condition.size()),
                                  start, Marks::present),
                 Type::integer);
  } catch (const Error& fault) {
    if (step.is("REQUIRE")) report_syntax(step, fault, names, report);
  }
}

}  // namespace tae::check
