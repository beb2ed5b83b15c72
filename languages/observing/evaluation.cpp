#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/observing/externals.hpp"
#include "languages/observing/machine.hpp"

namespace tae::observing {

Object& Machine::fetch(const Symbol& symbol) {
  Object& object = slot(symbol);
  if (symbol.is_external) read_global(around_.host, object);
  return object;
}

void Machine::publish(const Symbol& symbol) {
  if (symbol.is_external) write_global(around_.host, slot(symbol));
}

Number Machine::computed(const Expression& expression) {
  using Node = Expression::Form;
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.form) {
    case Node::arithmetic: {
      const Number left = number(operands[0]);
      return arithmetic(expression.operation, left, number(operands[1]));
    }
    case Node::sign: {
      const Number opposite = negated(number(operands[0]));
      return expression.operation == Operator::subtract ? opposite : negated(opposite);
    }
    case Node::function: {
      const Number first = number(operands[0]);
      return (*expression.function)(first, operands.size() > 1 ? number(operands[1]) : first);
    }
    case Node::element: {
      const std::size_t at = index(expression);
      const Object& array = fetch(*expression.symbol);
      if (array.shape.type != Type::array) refuse_type("an entry of a default is not a number");
      return array.element(at);
    }
    case Node::extent:
      return {Type::integer,
              static_cast<double>(extent_of(slot(*operands[0].symbol).shape,
                                            static_cast<std::size_t>(expression.number.value)))};
    case Node::call: return call(expression);
    case Node::variable: break;
    default: refuse_type("a number is due here, not a string");
  }
  const Symbol& symbol = *expression.symbol;
  if (symbol.home == Home::clock)
    return clock_.read(static_cast<ClockPart>(symbol.slot),
                       globals_[Program::longitude_slot].value);
  const Object& object = fetch(symbol);
  if (!is_numeric(object.shape.type))
    refuse_type(
        fmt::format("a number is due here, but {} is {}", symbol.name, name_of(object.shape.type)));
  return object.number();
}

Object Machine::value(const Expression& expression) {
  if (expression.form == Expression::Form::text) return Object(expression.text);
  if (expression.form == Expression::Form::variable && expression.symbol->home != Home::clock)
    return fetch(*expression.symbol).copy();
  return Object(number(expression));
}

Object Machine::passed(const Expression& expression, bool as_number) {
  Object object = as_number ? Object(number(expression)) : value(expression);
  const bool is_scalar = is_numeric(object.shape.type) || object.shape.type == Type::string;
  object.null_origin = is_scalar && object.is_null() ? null_origin(expression) : nullptr;
  return object;
}

std::size_t Machine::index(const Expression& element) {
  std::array<int, 3> subscripts{};
  std::size_t count = 0;
  for (const Expression& operand : element.operands) {
    const Number subscript = converted(number(operand), Type::integer);
    if (subscript.is_null())
      refuse_value(fmt::format("{}, and a subscript of {} cannot be", explain_null(operand),
                               element.symbol->name));
    subscripts.at(count++) = static_cast<int>(subscript.value);
  }
  return index_of(slot(*element.symbol).shape, element.symbol->name,
                  std::span(subscripts).first(count));
}

bool Machine::is_text(const Expression& expression) {
  return expression.type == Type::string ||
         (expression.type == Type::unknown && expression.form == Expression::Form::variable &&
          slot(*expression.symbol).shape.type == Type::string);
}

bool Machine::compare(const Expression& comparison) {
  const Expression& left = comparison.operands[0];
  const Expression& right = comparison.operands[1];
  if (!is_text(left) || !is_text(right)) {
    const Number first = number(left);
    const std::partial_ordering order = order_of(first, number(right));
    if (order == std::partial_ordering::unordered) refuse_null(first.is_null() ? left : right);
    return satisfies(order, comparison.operation);
  }
  if (comparison.operation > Operator::unequal)
    refuse_type("strings are compared only with = and !=");
  const std::optional<std::string> first = value(left).text;
  const std::optional<std::string> second = value(right).text;
  if (!first || !second) refuse_null(first ? right : left);
  return satisfies(lower(*first) <=> lower(*second), comparison.operation);
}

bool Machine::holds(const Expression& condition) {
  const std::vector<Expression>& operands = condition.operands;
  switch (condition.form) {
    case Expression::Form::comparison: return compare(condition);
    case Expression::Form::denial: return !holds(operands[0]);
    case Expression::Form::null_test:
      return value(operands[0]).is_null() == (condition.operation == Operator::equal);
    default:
      return condition.operation == Operator::both ? holds(operands[0]) && holds(operands[1])
                                                   : holds(operands[0]) || holds(operands[1]);
  }
}

}  // namespace tae::observing
