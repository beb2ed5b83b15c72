#pragma once

#include <cstdint>
#include <string_view>

#include "languages/cl/values/datum.hpp"

namespace tae::cl {

/// In the order of `operator_signs`.
enum class Operator : std::uint8_t {
  power,
  multiply,
  divide,
  remainder,
  add,
  subtract,
  concatenate,
  less_or_equal,
  greater_or_equal,
  less,
  greater,
  equal,
  unequal,
  logical_and,
  logical_or,
  negate,
  logical_not,
  none
};

/// The binary operator written so; `none` if there is no such.
Operator operator_for(std::string_view sign);
/// A higher one binds tighter.
int precedence_of(Operator operation);

/// A datum without text, which loops pass in registers.
struct Number {
  Datum::Kind kind = Datum::Kind::undefined;
  double value = 0;
};

/// Arithmetic and comparison. Undefined for other operators and kinds, and for a zero divisor.
Number compute(Operator operation, Number left, Number right);

Datum apply(Operator operation, const Datum& left, const Datum& right);
Datum apply(Operator operation, const Datum& operand);

}  // namespace tae::cl
