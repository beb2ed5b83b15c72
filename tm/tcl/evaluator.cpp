#include "tm/tcl/evaluator.hpp"

#include <fmt/core.h>

#include <array>

#include "globals/number.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "pdf-parser/substitution.hpp"
#include "tm/tcl/functions.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/operators.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

using Kind = Operand::Kind;
using Op = Expression::Op;
using Origin = Operand::Origin;

using enum Function;

Function function_named(std::string_view name) {
  static constexpr std::array<std::string_view, 10> names{
      "", "$FIX", "$FLOAT", "$STRLEN", "$ASFI", "$ASKEY", "$COUNT", "$GLOBAL", "$PANEL", "$GIVEN"};
  const auto* const found =
      std::ranges::find_if(names, [&](auto each) { return equal_folded(each, name); });
  if (found != names.end()) return static_cast<Function>(found - names.begin());
  const LibraryFunction* const added = find_function(name);
  return added == nullptr ? none
                          : static_cast<Function>(static_cast<int>(first_in_library) +
                                                  (added - function_library().data()));
}

Operand from_variable(const Scalar& scalar) {
  if (const auto* integer = std::get_if<std::int32_t>(&scalar)) {
    return {
        .kind = Kind::integer, .origin = Origin::variable, .number = static_cast<double>(*integer)};
  }
  if (const auto* string = std::get_if<std::string>(&scalar)) {
    return {.kind = Kind::string, .origin = Origin::variable, .text = *string};
  }
  return {.kind = Kind::real, .origin = Origin::variable, .number = std::get<double>(scalar)};
}

Operand computed_integer(double number) { return {.kind = Kind::integer, .number = number}; }

Variable& variable_at(TclFrame& frame, const Expression& node) {
  try {
    return frame.variable(node.index);
  } catch (Error& error) {
    error.locate(node.offset);
    throw;
  }
}

bool was_given(TclFrame& frame, std::string_view name) {
  const Variable& value = frame.variable(name);
  // In the frame of a proc's rules, each parameter only stands for the real one.
  return !(frame.proc == nullptr ? value : *frame.find(name)).is_default();
}

Error without_value(const Expression& node) {
  return {"TAE-NOVAL", fmt::format("{} has no value", node.text), node.offset};
}

void check_element(const Operand& element, const Expression& node) {
  if (element.kind == Kind::list)
    throw Error("TAE-NESTMUL", "a list cannot hold a list", node.offset);
  if (element.kind == Kind::null)
    throw Error("TAE-NULLELEM", "a list cannot hold the null value", node.offset);
}

Error wrong_type(const Operand& operand, Type target, const Expression& node) {
  std::string_view advice;
  if (target == Type::real && operand.kind == Kind::integer) advice = "; $FLOAT converts";
  if (target == Type::integer && operand.kind == Kind::real) advice = "; $FIX converts";
  if (target == Type::string) advice = "; write \"&name\" for the text of a number";
  return {"TAE-MIXVAR",
          fmt::format("this value is of type {}, where {} is needed{}",
                      type_name(static_cast<Type>(operand.kind)), type_name(target), advice),
          node.offset};
}

}  // namespace

void link(Compilation& compilation, Expression& expression) {
  if (const Decimals decimals = compilation.session.conventions().decimals();
      decimals != Decimals::exact && (expression.op == Op::real || expression.op == Op::whole))
    expression.number = parse_number(expression.text, decimals).value_or(Number{}).value;
  if (expression.op == Op::hole) compilation.numeric_holes.push_back(expression.index);
  if (expression.op == Op::subscript)
    expression.number = static_cast<int>(function_named(expression.text));
  if (expression.op == Op::variable || expression.op == Op::subscript) {
    expression.index = compilation.script.slot_for(expression.text);
  }
  for (Expression& operand : expression.operands) link(compilation, operand);
}

bool has_real_part(TclFrame& frame, const Expression& node) {
  if (node.op == Op::real || node.op == Op::whole)
    return node.op == Op::real || node.text.find('.') != std::string::npos;
  if (node.op == Op::variable || node.op == Op::subscript) {
    if (const Variable* const variable =
            frame.is_absent(node.index) ? nullptr : frame.find(node.index))
      return variable->resolved().type() == Type::real;
    const LibraryFunction* const function =
        function_of(node) >= first_in_library ? &library_function(node) : nullptr;
    if (function == nullptr) return function_of(node) == to_float;
    if (function->result != Type::open) return function->result == Type::real;
  }
  return node.op < Op::equal &&
         std::ranges::any_of(
             node.operands, [&](const Expression& each) { return has_real_part(frame, each); });
}

Operand Evaluator::evaluate(const Expression& node, Type context) {
  switch (node.op) {
    case Op::whole:
      return {.kind = Kind::integer, .origin = Origin::constant, .number = node.number};
    case Op::real: return {.kind = Kind::real, .origin = Origin::constant, .number = node.number};
    case Op::string: return {.kind = Kind::string, .origin = Origin::constant, .text = node.text};
    case Op::null: return {};
    case Op::pattern: {
      std::string& text = new_string();
      mark::append_filled(text, node.text, frame_.fillings);
      return {.kind = Kind::string, .origin = Origin::constant, .text = text};
    }
    case Op::hole:
      return {
          .kind = Kind::integer,
          .origin = Origin::constant,
          .number = static_cast<double>(parse_integer(frame_.fillings[node.index]).value_or(0))};
    case Op::variable: return read(node);
    case Op::subscript: return subscript(node, context);
    case Op::list: return make_list(node, context);
    case Op::concatenate: return concatenate(node, context);
    case Op::negate:
    case Op::logical_not:
      return operators::unary(node, evaluate(node.operands[0], context), context);
    default: break;
  }
  const Operand left = evaluate(node.operands[0], context);
  const Operand right = evaluate(node.operands[1], context);
  if (node.op == Op::equal || node.op == Op::unequal)
    return operators::equality(node, left, right, context);
  if (node.op > Op::unequal) return operators::relation(node, left, right, context);
  return operators::arithmetic(node, left, right, context);
}

Operand Evaluator::read(const Expression& node) {
  const Variable& variable = variable_at(frame_, node);
  const Value& value = variable.value();
  if (value.count() == 1) {
    Operand single = from_variable(value.elements().front());
    if (is_lenient_) single.origin = Origin::computed;
    return single;
  }
  if (value.is_unset()) throw without_value(node);
  return {.kind = value.is_null() ? Kind::null : Kind::list,
          .origin = Origin::variable,
          .declared = variable.type(),
          .list = &value};
}

Operand Evaluator::subscript(const Expression& node, Type context) {
  const bool is_call = function_of(node) != Function::none && frame_.is_absent(node.index);
  if (is_call && function_of(node) >= first_in_library) return call_library(*this, node, context);
  const Value* const held = is_call ? nullptr : &variable_at(frame_, node).value();
  if (node.operands.size() != 1)
    throw Error("TAE-EXPR", fmt::format("{} takes one value in its parentheses", upper(node.text)),
                node.offset);
  if (is_call) return call(node);
  const Value& value = *held;
  const Operand index = evaluate(node.operands[0], Type::integer);
  if (index.kind == Kind::list)
    throw Error("TAE-MULVAR", "a subscript must be a single value", node.offset);
  if (index.kind != Kind::integer || index.number < 1) {
    throw Error("TAE-INVSUBS",
                fmt::format("the subscript of {} must be an integer from 1", node.text),
                node.offset);
  }
  if (value.is_null()) throw without_value(node);
  if (index.number > value.count()) {
    throw Error("TAE-BIGSUBS",
                fmt::format("{} has no element {:.0f}; it holds {}", node.text, index.number,
                            std::max(value.count(), 0)),
                node.offset);
  }
  Operand element = from_variable(value.elements()[static_cast<std::size_t>(index.number) - 1]);
  if (is_lenient_) element.origin = Origin::computed;
  return element;
}

Operand Evaluator::call(const Expression& node) {
  const Function function = function_of(node);
  if (function >= value_count) return call_on_name(node);
  const bool numeric = function == fix || function == to_float;
  const Operand argument = evaluate(node.operands[0], numeric ? Type::integer : Type::string);
  const auto refuse = [&](const char* key, std::string_view what) {
    return Error(key, fmt::format("{} {}", upper(node.text), what), node.offset);
  };
  if (argument.kind == Kind::null) throw refuse("TAE-NULLARG", "cannot take the null value");
  if (argument.kind == Kind::list) throw refuse("TAE-MULVAR", "takes a single value, not a list");
  if (numeric) {
    if (argument.kind == Kind::string) throw refuse("TAE-MIXVAR", "takes a number, not a string");
    if (function == to_float) return {.kind = Kind::real, .number = argument.number};
    return computed_integer(operators::checked_integer(argument.number, node));
  }
  if (argument.kind != Kind::string) throw refuse("TAE-NOTSTR", "takes a string, not a number");
  if (function == string_length) return computed_integer(static_cast<double>(argument.text.size()));
  const auto [sfi, skey] = intrinsics_of(session_).job_status(session_, argument.text);
  if (function == job_status) return computed_integer(sfi);
  return {.kind = Kind::string, .text = new_string() = skey};
}

Operand Evaluator::call_on_name(const Expression& node) {
  const Expression& argument = node.operands[0];
  const Function function = function_of(node);
  if (argument.op == Op::variable && function == value_count) {
    return computed_integer(variable_at(frame_, argument).value().count());
  }
  if (argument.op == Op::subscript && function == value_count &&
      function_of(argument) >= first_in_library) {
    const Operand values = evaluate(argument, Type::integer);
    return computed_integer(values.list != nullptr ? values.list->count() : 1);
  }

  if (argument.op != Op::variable && argument.op != Op::string && argument.op != Op::pattern) {
    throw Error("TAE-NOTNAME", fmt::format("{} takes the name of a variable", upper(node.text)),
                argument.offset);
  }
  const std::string_view name =
      argument.op == Op::pattern ? evaluate(argument, Type::string).text : argument.text;
  if (function == is_given) return computed_integer(was_given(frame_, name) ? 1 : 0);
  if (function == value_count) return computed_integer(frame_.variable(name).value().count());
  return computed_integer(function == is_global && session_.globals().find(name) != nullptr ? 1
                                                                                            : 0);
}

Operand Evaluator::make_list(const Expression& node, Type context) {
  std::vector<Operand> elements;
  for (const Expression& operand : node.operands) {
    elements.push_back(evaluate(operand, context));
    // The first element is looked at only once the second is known, as in the original.
    if (elements.size() == 2) check_element(elements.front(), node.operands.front());
    if (elements.size() >= 2) check_element(elements.back(), operand);
  }
  // Only a variable of open type takes a list that does not suit the context, and then as it is.
  Type type = context;
  if (std::ranges::all_of(elements, [](const Operand& each) { return each.kind == Kind::string; }))
    type = Type::string;
  if (type == Type::integer && std::ranges::count(elements, Kind::real, &Operand::kind) > 0)
    type = Type::real;
  Value& list = kept_.emplace_front();
  for (std::size_t i = 0; i < elements.size(); ++i)
    list.append(to_scalar(elements[i], type, node.operands[i]));
  return {.kind = Kind::list, .list = &list};
}

Operand Evaluator::concatenate(const Expression& node, Type context) {
  const Operand left = evaluate(node.operands[0], context);
  // A chain grows its own string, and so takes linear time.
  std::string* joined = newest_string_ != nullptr && newest_string_->data() == left.text.data()
                            ? newest_string_
                            : nullptr;
  const Operand right = evaluate(node.operands[1], context);
  operators::check_concatenation(node, left, right);
  if (joined == nullptr) {
    joined = &new_string();
    joined->append(left.text);
  }
  joined->append(right.text);
  newest_string_ = joined;
  return {.kind = Kind::string, .text = *joined};
}

std::string& Evaluator::new_string() {
  if (strings_used_ == frame_.scratch.size())
    frame_.scratch.push_back(std::make_unique<std::string>());
  newest_string_ = frame_.scratch[strings_used_++].get();
  newest_string_->clear();
  return *newest_string_;
}

Scalar Evaluator::to_scalar(const Operand& operand, Type target, const Expression& node) {
  if (target == Type::open) {
    const bool has_point = node.op == Op::whole && node.text.find('.') != std::string::npos;
    target = has_point ? Type::real : static_cast<Type>(operand.kind);
  }
  const bool whole_constant = operand.kind == Kind::integer && operand.origin == Origin::constant;
  if (target == Type::string && operand.kind == Kind::string) return std::string(operand.text);
  if (target == Type::real && (operand.kind == Kind::real || whole_constant)) return operand.number;
  if (target == Type::integer && operand.kind == Kind::integer)
    return operators::checked_integer(operand.number, node);
  throw wrong_type(operand, target, node);
}

Value Evaluator::to_value(const Operand& operand, Type target, const Expression& node) {
  if (operand.kind == Kind::null) return Value::null();
  if (operand.kind != Kind::list) return Value(to_scalar(operand, target, node));
  const Scalar& first = operand.list->elements().front();
  if (type_of(first) != target && target != Type::open)
    throw wrong_type(from_variable(first), target, node);
  return *operand.list;
}

bool Evaluator::is_true(const Expression& condition) {
  Operand operand = evaluate(condition, Type::integer);
  if (operand.kind == Kind::null) return false;
  if (operand.kind == Kind::list) operand = from_variable(operand.list->elements().front());
  if (operand.kind != Kind::integer) throw wrong_type(operand, Type::integer, condition);
  return operand.number != 0;
}

Operand Evaluator::evaluate_leniently(const Expression& node, Type context) {
  const Temporarily lenient(is_lenient_, true);
  return evaluate(node, context);
}

Operand Evaluator::keep(Value value) {
  const Value& kept = kept_.emplace_front(std::move(value));
  Operand operand = kept.count() == 1
                        ? from_variable(kept.elements().front())
                        : Operand{.kind = kept.is_null() ? Kind::null : Kind::list, .list = &kept};
  operand.origin = Origin::computed;
  return operand;
}

}  // namespace tae
