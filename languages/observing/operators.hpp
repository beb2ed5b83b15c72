#pragma once

#include <compare>
#include <cstdint>
#include <string_view>

#include "languages/observing/number.hpp"

namespace tae::observing {

// clang-format off
enum class Operator : std::uint8_t {
  multiply, divide, add, subtract,
  equal, unequal, less, less_or_equal, greater, greater_or_equal,
  both, either
};
// clang-format on

Operator operator_for(std::string_view sign);
/// A higher one binds tighter.
int precedence_of(Operator operation);

Number general_arithmetic(Operator operation, Number left, Number right);

inline Number arithmetic(Operator operation, Number left, Number right) {
  if (is_plain(left.type) && is_plain(right.type) && operation != Operator::divide) {
    const double value = operation == Operator::add        ? left.value + right.value
                         : operation == Operator::subtract ? left.value - right.value
                                                           : left.value * right.value;
    if (std::abs(value) <= INT32_MAX)
      return {is_whole(left.type) && is_whole(right.type) ? Type::integer : Type::double_real,
              value};
  }
  return general_arithmetic(operation, left, right);
}

Number negated(Number operand);

/// Gives both the type of their sum. Refuses dates.
void align(Number& left, Number& right, std::string_view operation);
/// Unordered if either is null.
std::partial_ordering order_of(Number left, Number right);
bool satisfies(std::partial_ordering order, Operator comparison);

}  // namespace tae::observing
