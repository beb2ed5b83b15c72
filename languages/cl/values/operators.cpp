#include "languages/cl/values/operators.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"

namespace tae::cl {
namespace {

struct Sign {
  std::string_view text;
  int precedence = 0;
};

constexpr std::array<Sign, 17> operator_signs{{{"**", 9},
                                               {"*", 7},
                                               {"/", 7},
                                               {"%", 7},
                                               {"+", 6},
                                               {"-", 6},
                                               {"//", 5},
                                               {"<=", 4},
                                               {">=", 4},
                                               {"<", 4},
                                               {">", 4},
                                               {"==", 3},
                                               {"!=", 3},
                                               {"&&", 2},
                                               {"||", 1},
                                               {"-", 8},
                                               {"!", 8}}};

[[noreturn]] void refuse_operands(Operator operation, const Datum& left, const Datum& right) {
  throw Error("CL-VALUE", fmt::format("{} cannot take {} ({}) and {} ({})",
                                      operator_signs.at(static_cast<std::size_t>(operation)).text,
                                      name_of(left.kind), shortened(left.written()),
                                      name_of(right.kind), shortened(right.written())));
}

/// `im009 + 1` is `im010`.
Datum add_to_string(const std::string& text, std::int32_t step) {
  const std::size_t start = text.find_last_not_of("0123456789") + 1;
  const std::int64_t sum = std::int64_t{parse_integer(text.substr(start)).value_or(0)} + step;
  if (sum < 0 && start < text.size())
    throw Error("CL-VALUE",
                fmt::format("{} + {} would end in a negative number", string_constant(text), step));
  return Datum::string(fmt::format("{}{:0{}}", text.substr(0, start), sum,
                                   std::max<std::size_t>(text.size() - start, 1)));
}

Datum joined(const Datum& left, const Datum& right) {
  if (left.text.size() + right.text.size() > limits::text_bytes)
    throw Error("CL-VALUE", fmt::format("a string would pass {} bytes", limits::text_bytes));
  return Datum::string(left.shown() + right.shown());
}

Number wrapped(std::int64_t whole) {
  return {Datum::Kind::integer, static_cast<double>(static_cast<std::int32_t>(whole))};
}

Number arithmetic(Operator operation, Number left, Number right) {
  using enum Datum::Kind;
  const double a = left.value;
  const double b = right.value;
  if (b == 0 && (operation == Operator::divide || operation == Operator::remainder)) return {};
  if (left.kind == integer && right.kind == integer) {
    const auto i = static_cast<std::int64_t>(a);
    const auto j = static_cast<std::int64_t>(b);
    switch (operation) {
      case Operator::add: return wrapped(i + j);
      case Operator::subtract: return wrapped(i - j);
      case Operator::multiply: return wrapped(i * j);
      case Operator::divide: return wrapped(i / j);
      case Operator::remainder: return wrapped(i % j);
      default: return {};
    }
  }
  switch (operation) {
    case Operator::add: return {real, a + b};
    case Operator::subtract: return {real, a - b};
    case Operator::multiply: return {real, a * b};
    case Operator::divide: return {real, a / b};
    case Operator::remainder: return {real, a - std::trunc(a / b) * b};
    default: return {real, std::pow(a, b)};
  }
}

bool is_comparison(Operator operation) {
  return operation > Operator::concatenate && operation < Operator::logical_and;
}

bool compared(Operator operation, double left, double right) {
  switch (operation) {
    case Operator::less: return left < right;
    case Operator::greater: return left > right;
    case Operator::less_or_equal: return left <= right;
    case Operator::greater_or_equal: return left >= right;
    case Operator::equal: return left == right;
    default: return left != right;
  }
}

}  // namespace

Operator operator_for(std::string_view sign) {
  return static_cast<Operator>(std::ranges::find(operator_signs, sign, &Sign::text) -
                               operator_signs.begin());
}

int precedence_of(Operator operation) {
  return operator_signs.at(static_cast<std::size_t>(operation)).precedence;
}

Number compute(Operator operation, Number left, Number right) {
  const auto is_number = [](Number each) {
    return each.kind == Datum::Kind::integer || each.kind == Datum::Kind::real;
  };
  if (!is_number(left) || !is_number(right)) return {};
  if (operation < Operator::concatenate) return arithmetic(operation, left, right);
  if (!is_comparison(operation)) return {};
  return {Datum::Kind::boolean, compared(operation, left.value, right.value) ? 1.0 : 0.0};
}

Datum apply(Operator operation, const Datum& left, const Datum& right) {
  using enum Datum::Kind;
  const Number result = compute(operation, {left.kind, left.number}, {right.kind, right.number});
  if (result.kind != undefined) return {result.kind, result.value};
  if (left.is_number() && right.is_number() && operation < Operator::concatenate) {
    if (operation != Operator::power) throw Error("CL-DIVZERO", "division by zero");
    return Datum::real(std::round(std::pow(left.number, right.number))).as(integer);
  }
  if (left.is(indefinite) || right.is(indefinite)) {
    const bool tests_equality = operation == Operator::equal || operation == Operator::unequal;
    return tests_equality
               ? Datum::boolean((left.kind == right.kind) == (operation == Operator::equal))
               : Datum::indefinite();
  }
  if (operation == Operator::concatenate ||
      (operation == Operator::add && left.is(string) && right.is(string)))
    return joined(left, right);
  if (operation == Operator::add && left.is(string) && right.is(integer))
    return add_to_string(left.text, right.as_integer());
  if (is_comparison(operation) && left.is(string) == right.is(string))
    return Datum::boolean(left.is(string) ? compared(operation, left.text.compare(right.text), 0)
                                          : compared(operation, left.number, right.number));
  if (operation < Operator::logical_and || !left.is(boolean) || !right.is(boolean))
    refuse_operands(operation, left, right);
  return Datum::boolean(left.number + right.number > (operation == Operator::logical_and ? 1 : 0));
}

Datum apply(Operator operation, const Datum& operand) {
  if (operand.is(Datum::Kind::indefinite)) return operand;
  if (operation == Operator::logical_not)
    return Datum::boolean(operand.as(Datum::Kind::boolean).number == 0);
  if (operand.is(Datum::Kind::integer)) return Datum::integer(-std::int64_t{operand.as_integer()});
  return Datum::real(0 - operand.as(Datum::Kind::real).number);
}

}  // namespace tae::cl
