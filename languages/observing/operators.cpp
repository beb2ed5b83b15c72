#include "languages/observing/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace tae::observing {
namespace {

constexpr std::array<std::string_view, 12> signs{
    "*", "/", "+", "-", "=", "!=", "<", "<=", ">", ">=", "&", "|"};

std::string_view sign_of(Operator operation) {
  return signs.at(static_cast<std::size_t>(operation));
}

[[noreturn]] void refuse_pair(std::string_view operation, Number left, Number right) {
  refuse_type(
      fmt::format("{} cannot take {} and {}", operation, name_of(left.type), name_of(right.type)));
}

Number product(Operator operation, Number left, Number right) {
  const bool divides = operation == Operator::divide;
  Type type = Type::double_real;
  if (is_whole(left.type) && is_whole(right.type)) {
    type = Type::integer;
  } else if (is_angular(left.type) && is_plain(right.type)) {
    type = left.type;
  } else if (!divides && is_plain(left.type) && is_angular(right.type)) {
    type = right.type;
  } else if (!is_plain(left.type) || !is_plain(right.type)) {
    if (!divides || !is_angular(left.type) || left.type != right.type)
      refuse_pair(sign_of(operation), left, right);
  }
  if (!divides) return {type, left.value * right.value};
  if (right.value == 0 && !left.is_null()) refuse_value("division by zero");
  const double quotient = left.value / right.value;
  return {type, type == Type::integer ? std::trunc(quotient) : quotient};
}

Number sum(Operator operation, Number left, Number right) {
  const double sign = operation == Operator::add ? 1 : -1;
  if (left.type != Type::date) {
    align(left, right, sign_of(operation));
    return {left.type, left.value + sign * right.value};
  }
  right = settled(right);
  if (is_whole(right.type)) return {Type::date, left.value + sign * right.value};
  if (right.type == Type::time)
    return {Type::date, left.value + std::floor(sign * right.value / seconds_per_day)};
  if (right.type != Type::date || sign > 0) refuse_pair(sign_of(operation), left, right);
  return {Type::integer, left.value - right.value};
}

}  // namespace

Operator operator_for(std::string_view sign) {
  return static_cast<Operator>(std::ranges::find(signs, sign) - signs.begin());
}

int precedence_of(Operator operation) {
  if (operation <= Operator::divide) return 5;
  if (operation <= Operator::subtract) return 4;
  if (operation < Operator::both) return 3;
  return operation == Operator::both ? 2 : 1;
}

Number general_arithmetic(Operator operation, Number left, Number right) {
  return within_range(operation <= Operator::divide
                          ? product(operation, settled(left), settled(right))
                          : sum(operation, left, right));
}

Number negated(Number operand) {
  operand = settled(operand);
  if (operand.type > Type::time)
    refuse_type(fmt::format("a sign cannot stand before {}", name_of(operand.type)));
  return within_range({is_whole(operand.type) ? Type::integer : operand.type, -operand.value});
}

void align(Number& left, Number& right, std::string_view operation) {
  left = settled(left, right.type);
  right = settled(right, left.type);
  if (left.type > Type::time || right.type > Type::time) refuse_pair(operation, left, right);
  if (is_plain(left.type) && is_plain(right.type)) {
    left.type = right.type =
        is_whole(left.type) && is_whole(right.type) ? Type::integer : Type::double_real;
  } else if (is_angular(left.type)) {
    right = converted(right, left.type);
  } else {
    left = converted(left, right.type);
  }
}

std::partial_ordering order_of(Number left, Number right) {
  if (left.type != right.type || left.type > Type::date) align(left, right, "a comparison");
  return left.value <=> right.value;
}

bool satisfies(std::partial_ordering order, Operator comparison) {
  switch (comparison) {
    case Operator::equal: return std::is_eq(order);
    case Operator::unequal: return std::is_neq(order);
    case Operator::less: return std::is_lt(order);
    case Operator::less_or_equal: return std::is_lteq(order);
    case Operator::greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
}

}  // namespace tae::observing
