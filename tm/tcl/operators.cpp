#include "tm/tcl/operators.hpp"

#include <fmt/core.h>

#include <cmath>

#include "globals/number.hpp"
#include "globals/text.hpp"

namespace tae::operators {
namespace {

using Kind = Operand::Kind;
using Op = Expression::Op;
using Origin = Operand::Origin;

[[noreturn]] void refuse(const char* key, const Expression& node, std::string_view what) {
  throw Error(key, fmt::format("{} {}", node.text, what), node.offset);
}

void require_singles(const Expression& node, const Operand& left, const Operand& right,
                     const char* null_key) {
  // As in the original, the right operand's fault comes first.
  const bool has_null =
      right.kind == Kind::null || (left.kind == Kind::null && right.kind != Kind::list);
  if (null_key != nullptr && has_null) {
    refuse(null_key, node, "cannot take the null value; test for it with = --");
  }
  if (left.kind == Kind::list || right.kind == Kind::list) {
    refuse("TAE-MULVAR", node, "takes single values, not lists; choose an element with name(n)");
  }
}

void require_numeric_context(const Expression& node, Type context) {
  if (context == Type::string)
    refuse("TAE-BADOP", node, "gives a number, but a string is needed here");
}

void refuse_integer_variable(const Expression& node, const Operand& operand) {
  if (operand.kind == Kind::integer && operand.origin == Origin::variable) {
    refuse("TAE-MIXVAR", node,
           "works on reals here, and cannot take an integer variable; use $FLOAT");
  }
}

void require_alike(const Expression& node, const Operand& left, const Operand& right) {
  if ((left.kind == Kind::string) != (right.kind == Kind::string)) {
    refuse("TAE-MIXVAR", node, "cannot mix a string with a number");
  }
}

Operand truth(bool holds, const Expression& node, Type context) {
  require_numeric_context(node, context);
  return {.kind = context == Type::real ? Kind::real : Kind::integer, .number = holds ? 1.0 : 0.0};
}

Type type_of_variable(const Operand& operand) {
  if (operand.origin != Origin::variable) return Type::open;
  return operand.kind == Kind::null ? operand.declared : static_cast<Type>(operand.kind);
}

double calculate(const Expression& node, double left, double right) {
  switch (node.op) {
    case Op::add: return left + right;
    case Op::subtract: return left - right;
    case Op::multiply: return left * right;
    default: break;
  }
  if (right == 0) throw Error("TAE-DIVZERO", "division by zero", node.offset);
  return left / right;
}

}  // namespace

std::int32_t checked_integer(double number, const Expression& node) {
  if (const auto integer = to_integer(number)) return *integer;
  throw Error(
      "TAE-ARIERR",
      fmt::format("{:.15g} does not fit an integer; allowed: -2147483648 to 2147483647", number),
      node.offset);
}

Operand unary(const Expression& node, const Operand& operand, Type context) {
  const bool negation = node.op == Op::negate;
  require_singles(node, operand, operand, negation ? "TAE-NUMNULL" : "TAE-LOGNULL");
  require_numeric_context(node, context);
  if (operand.kind == Kind::string)
    refuse(negation ? "TAE-BADOP" : "TAE-MIXVAR", node, "cannot take a string");
  if (!negation) return truth(operand.number == 0, node, context);
  if (context == Type::real) refuse_integer_variable(node, operand);
  if (operand.kind == Kind::real || (context == Type::real && operand.origin == Origin::constant)) {
    return {.kind = Kind::real, .number = 0 - operand.number};  // Never -0.
  }
  return {.kind = Kind::integer,
          .number = static_cast<double>(checked_integer(-operand.number, node))};
}

Operand arithmetic(const Expression& node, const Operand& left, const Operand& right,
                   Type context) {
  require_singles(node, left, right, "TAE-NUMNULL");
  if (left.kind == Kind::string || right.kind == Kind::string) {
    refuse("TAE-MIXVAR", node, "cannot take a string; // joins strings");
  }
  if (context == Type::real || left.kind == Kind::real || right.kind == Kind::real) {
    refuse_integer_variable(node, left);
    refuse_integer_variable(node, right);
    const double result = calculate(node, left.number, right.number);
    if (!std::isfinite(result)) refuse("TAE-ARIERR", node, "gives a result too large for a real");
    return {.kind = Kind::real, .number = result};
  }
  require_numeric_context(node, context);
  // Doubles are exact for every result that fits, and a quotient of integers truncates correctly.
  const double result =
      calculate(node, checked_integer(left.number, node), checked_integer(right.number, node));
  return {.kind = Kind::integer, .number = static_cast<double>(checked_integer(result, node))};
}

Operand equality(const Expression& node, const Operand& left, const Operand& right, Type context) {
  require_singles(node, left, right, nullptr);
  bool equal = false;
  if (left.kind == Kind::null || right.kind == Kind::null) {
    const Type one = type_of_variable(left);
    const Type other = type_of_variable(right);
    if (one != other && one != Type::open && other != Type::open) {
      refuse("TAE-MIXVAR", node, "cannot compare a null variable with one of another type");
    }
    equal = left.kind == right.kind;
  } else {
    require_numeric_context(node, context);
    require_alike(node, left, right);
    equal = left.kind == Kind::string ? equal_folded(left.text, right.text)
                                      : left.number == right.number;
  }
  return truth(equal == (node.op == Op::equal), node, context);
}

Operand relation(const Expression& node, const Operand& left, const Operand& right, Type context) {
  const bool logical = node.op == Op::logical_and || node.op == Op::logical_or;
  require_singles(node, left, right, logical ? "TAE-LOGNULL" : "TAE-RELNULL");
  require_numeric_context(node, context);
  require_alike(node, left, right);
  if (left.kind == Kind::string)
    refuse("TAE-BADOP", node, "cannot take strings; only = and <> can");
  switch (node.op) {
    case Op::less: return truth(left.number < right.number, node, context);
    case Op::less_or_equal: return truth(left.number <= right.number, node, context);
    case Op::greater: return truth(left.number > right.number, node, context);
    case Op::greater_or_equal: return truth(left.number >= right.number, node, context);
    case Op::logical_and: return truth(left.number != 0 && right.number != 0, node, context);
    default: return truth(left.number != 0 || right.number != 0, node, context);
  }
}

void check_concatenation(const Expression& node, const Operand& left, const Operand& right) {
  require_singles(node, left, right, "TAE-CONCNULL");
  if (left.kind != Kind::string || right.kind != Kind::string) {
    refuse("TAE-MIXVAR", node, "joins strings only; write \"&name\" for the text of a number");
  }
  if (left.text.size() + right.text.size() > limits::text_bytes) {
    refuse("TAE-LONGSTR", node, fmt::format("gives a string of over {} bytes", limits::text_bytes));
  }
}

}  // namespace tae::operators
