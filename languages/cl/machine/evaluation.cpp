#include "languages/cl/machine/evaluation.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/cl/syntax/functions.hpp"

namespace tae::cl {
namespace {

/// The variable, if it is one whose place is known and whose value is all there is to it.
Parameter* plain_variable(Machine& machine, const Expression& node) {
  const Reference::Memo& memo = node.reference.memo;
  if (memo.scope != machine.frame->scope || node.reference.field != Field::none) return nullptr;
  Parameter& parameter =
      (memo.set != nullptr ? *memo.set : machine.frame->parameters).all[memo.index];
  const Description& about = *parameter.about;
  return parameter.value.is_number() && (about.is_hidden() || parameter.was_given) &&
                 !about.has_limits()
             ? &parameter
             : nullptr;
}

/// The value of plain variables, constants and operators on them. Undefined if there is more to it.
Number plain_number(Machine& machine, const Expression& node) {
  const auto leaf = [&](const Expression& each) -> Number {
    if (each.kind == Expression::Kind::constant) return {each.constant.kind, each.constant.number};
    if (each.kind == Expression::Kind::binary) return plain_number(machine, each);
    const Parameter* const parameter = plain_variable(machine, each);
    return parameter != nullptr ? Number{parameter->value.kind, parameter->value.number} : Number{};
  };
  if (node.kind != Expression::Kind::binary) return leaf(node);
  return compute(node.operation, leaf(node.operands[0]), leaf(node.operands[1]));
}

int open_index(Machine& machine, std::size_t nth, int first, int last) {
  if (nth == machine.open_indices.size()) machine.open_indices.push_back({first, last, first});
  const Machine::OpenIndex& open = machine.open_indices[nth];
  if (std::int64_t{open.last} - open.first != std::int64_t{last} - first)
    throw Error("CL-VALUE", "the arrays of this statement differ in size");
  return first + (open.at - open.first);
}

/// Null unless the parameter is an array.
Datum* element_of(Machine& machine, const Found& found, const Expression& node) {
  const std::shared_ptr<const Description> about = found.parameter->about;
  const bool is_whole = node.operands.empty();
  if (is_whole && (!about->is_array() ||
                   (node.reference.field != Field::none && node.reference.field != Field::value)))
    return nullptr;
  if (!is_whole && node.operands.size() != about->dimensions.size()) {
    throw Error("CL-VALUE", fmt::format("{} takes {} subscripts, not {}", about->name,
                                        about->dimensions.size(), node.operands.size()));
  }
  std::size_t offset = 0;
  std::size_t stride = 1;
  std::size_t open = 0;
  for (std::size_t i = 0; i < about->dimensions.size(); ++i) {
    const auto [length, first] = about->dimensions[i];
    const auto last = static_cast<int>(std::int64_t{first} + length - 1);
    int index = 0;
    if (!is_whole && node.operands[i].kind != Expression::Kind::range) {
      index = evaluate(machine, node.operands[i]).as_integer();
    } else if (is_whole || node.operands[i].operands.empty()) {
      index = open_index(machine, open++, first, last);
    } else {
      const std::vector<Expression>& ends = node.operands[i].operands;
      index =
          open_index(machine, open++, ends[0].constant.as_integer(), ends[1].constant.as_integer());
    }
    if (index < first || index > last)
      throw Error("CL-VALUE", fmt::format("{} has no element {}; allowed: {} to {}", about->name,
                                          index, first, last));
    offset += stride * static_cast<std::size_t>(index - first);
    stride *= static_cast<std::size_t>(length);
  }
  return &find_parameter(machine, node.reference).parameter->elements.at(offset);
}

Datum read_variable(Machine& machine, const Expression& node) {
  const Found found = find_parameter(machine, node.reference);
  const bool is_scalar = node.operands.empty() && !found.parameter->about->is_array();
  Datum* const element = is_scalar ? nullptr : element_of(machine, found, node);
  Datum value = read(machine, is_scalar ? found : find_parameter(machine, node.reference),
                     node.reference.field, element);
  if (value.is(Datum::Kind::undefined))
    throw Error("CL-VALUE", fmt::format("{} has no value", node.constant.text));
  return value;
}

Datum read_operand(Machine& machine, const Expression& node) {
  Datum value = read_variable(machine, node);
  if (value.text == "EOF" && node.reference.field == Field::none &&
      find_parameter(machine, node.reference).parameter->has_list_ended)
    throw Error("CL-VALUE",
                fmt::format("the list {0} has no line left; test with fscan ({0}, ...) != EOF",
                            node.constant.text));
  return value;
}

Datum call_function(Machine& machine, const Expression& node) {
  std::vector<Datum> arguments;
  arguments.reserve(node.operands.size());
  check_call(node.constant.text, node.function, node.operands.size());
  for (const Expression& operand : node.operands) arguments.push_back(evaluate(machine, operand));
  return call(machine, *node.function, arguments);
}

Datum combine(Machine& machine, Operator operation, const Datum& left, const Datum& right) {
  if (machine.guards == 0 || operation != Operator::divide || !right.is_number() ||
      right.number != 0)
    return apply(operation, left, right);
  machine.warn("Warning: division by zero gives $err_dzvalue");
  return machine.variables.find("$err_dzvalue")->value;
}

}  // namespace

Datum evaluate(Machine& machine, const Expression& expression) {
  using enum Expression::Kind;
  if (expression.kind == binary) {
    // Both sides of && and || are evaluated, and scripts count on the effects of that.
    const Datum first = evaluate(machine, expression.operands[0]);
    return combine(machine, expression.operation, first, evaluate(machine, expression.operands[1]));
  }
  if (expression.kind == constant) return expression.constant;
  if (const Parameter* const plain = plain_variable(machine, expression)) return plain->value;
  if (expression.kind == unary)
    return apply(expression.operation, evaluate(machine, expression.operands[0]));
  if (expression.kind == call) return call_function(machine, expression);
  if (expression.kind != Expression::Kind::scan) return read_operand(machine, expression);
  std::vector<const Expression*> operands;
  for (const Expression& operand : expression.operands) operands.push_back(&operand);
  return Datum::integer(cl::scan(machine, expression.constant.text, operands));
}

Datum inspect(Machine& machine, const Expression& expression) {
  const bool is_name =
      expression.kind == Expression::Kind::variable || expression.kind == Expression::Kind::word;
  return is_name ? read_variable(machine, expression) : evaluate(machine, expression);
}

bool holds(Machine& machine, const Expression& condition) {
  if (const Number plain = plain_number(machine, condition); plain.kind == Datum::Kind::boolean)
    return plain.value != 0;
  const Datum result = evaluate(machine, condition);
  return (result.is(Datum::Kind::boolean) ? result.number
                                          : result.as(Datum::Kind::boolean).number) != 0;
}

bool assign_plainly(Machine& machine, const Statement& assignment) {
  const Expression& target = assignment.expressions[0];
  Parameter* const plain = plain_variable(machine, target);
  if (plain == nullptr || !target.operands.empty()) return false;
  Number result = plain_number(machine, assignment.expressions[1]);
  if (assignment.operation != Operator::none)
    result = compute(assignment.operation, {plain->value.kind, plain->value.number}, result);
  if (result.kind != plain->value.kind || result.kind != plain->about->kind()) return false;
  plain->value.number = result.value;
  plain->was_assigned = true;
  return true;
}

void assign_to(Machine& machine, const Expression& target, Datum value, Operator operation) {
  Datum* const element = element_of(machine, find_parameter(machine, target.reference), target);
  const Found found = find_parameter(machine, target.reference);
  const bool starts_string = operation == Operator::concatenate && element == nullptr &&
                             found.parameter->value.is(Datum::Kind::undefined);
  if (operation != Operator::none && !starts_string)
    value =
        combine(machine, operation, read(machine, found, target.reference.field, element), value);
  assign(machine, found, target.reference.field, std::move(value), element);
}

}  // namespace tae::cl
