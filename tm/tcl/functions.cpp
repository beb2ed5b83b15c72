#include "tm/tcl/functions.hpp"
#include "tm/tcl/operators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tae {

namespace {

std::string_view kind_of(const Operand& operand) {
  constexpr std::array names{"an integer", "a real", "a string", "null", "a list"};
  return names.at(static_cast<std::size_t>(operand.kind));
}

}  // namespace

Error FunctionCall::fault(const char* key, std::string_view what) const {
  return {key, fmt::format("{} {}", library_function(node_).usage, what), node_.offset};
}

Operand FunctionCall::single(std::size_t index, Type context, std::string_view wanted) const {
  const Operand operand = evaluator_.evaluate_leniently(node_.operands[index], context);
  if (operand.kind == static_cast<Operand::Kind>(context) ||
      (operand.kind == Operand::Kind::integer && context == Type::real))
    return operand;
  const std::string shown = operand.kind == Operand::Kind::string
                                ? in_quotes(shortened(operand.text))
                                : fmt::format("{}", operand.number);
  const bool is_single = operand.kind < Operand::Kind::null;
  const char* const key =
      is_single ? "TAE-MIXVAR"
                : (operand.kind == Operand::Kind::null ? "TAE-NULLARG" : "TAE-MULVAR");
  throw fault(key, fmt::format("is given {}{} as argument {}; allowed: {}", kind_of(operand),
                               is_single ? ", " + shown + ',' : "", index + 1, wanted));
}

double FunctionCall::real(std::size_t index) const {
  return single(index, Type::real, "a number").number;
}

std::int32_t FunctionCall::integer(std::size_t index) const {
  return operators::checked_integer(single(index, Type::integer, "an integer").number, node_);
}

std::string_view FunctionCall::text(std::size_t index) const {
  return single(index, Type::string, "a string").text;
}

Value FunctionCall::value_of(std::size_t index, Type context) const {
  const Expression& argument = node_.operands[index];
  Operand operand = evaluator_.evaluate_leniently(argument, context);
  if (context == Type::real && operand.kind == Operand::Kind::integer)
    operand.kind = Operand::Kind::real;
  return Evaluator::to_value(operand, Type::open, argument);
}

Value FunctionCall::values(std::size_t index) const {
  return value_of(
      index, has_real_part(evaluator_.frame(), node_.operands[index]) ? Type::real : Type::integer);
}

Value FunctionCall::numbers(std::size_t index) const {
  const bool is_real = wants_real() || has_real_part(evaluator_.frame(), node_);
  Value value = value_of(index, is_real ? Type::real : Type::integer);
  if (value.is_null())
    throw fault("TAE-NULLARG",
                fmt::format("is given null as argument {}; allowed: a number", index + 1));
  for (Scalar& element : value.elements()) {
    if (type_of(element) == Type::string)
      throw fault("TAE-MIXVAR", fmt::format("is given the string {}; allowed: a number",
                                            shortened(display_text(element))));
    if (is_real && type_of(element) == Type::integer)
      element = static_cast<double>(std::get<std::int32_t>(element));
  }
  return value;
}

void LibraryFunction::check_count(const Expression& call) const {
  if (call.operands.size() < least || call.operands.size() > most)
    throw Error("TAE-EXPR",
                fmt::format("{} is given {}; write {}", name(),
                            counted(call.operands.size(), "argument"), usage),
                call.offset);
}

const LibraryFunction* find_function(std::string_view name) {
  if (!name.starts_with('$')) return nullptr;
  const auto found = std::ranges::find_if(function_library(), [&](const LibraryFunction& each) {
    return equal_folded(each.name(), name);
  });
  return found != function_library().end() ? &*found : nullptr;
}

const LibraryFunction& library_function(const Expression& call) {
  return function_library()[static_cast<std::size_t>(function_of(call)) -
                            static_cast<std::size_t>(Function::first_in_library)];
}

Operand call_library(Evaluator& evaluator, const Expression& call, Type context) {
  const LibraryFunction& function = library_function(call);
  function.check_count(call);
  Operand result = evaluator.keep(function.evaluate({evaluator, call, context}));
  if (context == Type::real && result.kind == Operand::Kind::integer)
    result.kind = Operand::Kind::real;
  return result;
}

}  // namespace tae
