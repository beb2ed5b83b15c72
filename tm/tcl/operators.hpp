#pragma once

#include <cstdint>

#include "pdf-parser/expression.hpp"
#include "tm/tcl/evaluator.hpp"

/// TCL's operators on operands that are already evaluated. `node` says which, and where it stands.
namespace tae::operators {

Operand unary(const Expression& node, const Operand& operand, Type context);
Operand arithmetic(const Expression& node, const Operand& left, const Operand& right, Type context);
Operand equality(const Expression& node, const Operand& left, const Operand& right, Type context);
/// The orderings, AND and OR.
Operand relation(const Expression& node, const Operand& left, const Operand& right, Type context);
/// Throws unless both are single strings.
void check_concatenation(const Expression& node, const Operand& left, const Operand& right);

/// Throws TAE-ARIERR if the number, without its fraction, has more than 32 bits.
std::int32_t checked_integer(double number, const Expression& node);

}  // namespace tae::operators
