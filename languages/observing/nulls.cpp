// Finds where a null came from, so that the message of a run which it stops can say so.

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "globals/text.hpp"
#include "languages/observing/machine.hpp"

namespace tae::observing {
namespace {

bool holds_call(const Expression& expression) {
  return expression.form == Expression::Form::call ||
         std::ranges::any_of(expression.operands, holds_call);
}

}  // namespace

const Expression* Machine::null_part(const Expression& expression) {
  using Node = Expression::Form;
  if (expression.form == Node::extent) return nullptr;
  if (expression.form == Node::call) return &expression;
  if (expression.form == Node::variable || expression.form == Node::element)
    return holds_call(expression) || value(expression).is_null() ? &expression : nullptr;
  // A part that holds a call is only a suspect, since it cannot be worked out again.
  const Expression* suspect = nullptr;
  for (const Expression& operand : expression.operands) {
    const Expression* const part = null_part(operand);
    if (part != nullptr && !holds_call(*part)) return part;
    if (part != nullptr) suspect = part;
  }
  return suspect;
}

const Symbol* Machine::null_origin(const Expression& expression) {
  const Expression* const part = null_part(expression);
  if (part == nullptr) return nullptr;
  if (part->form == Expression::Form::call) return result_origin_;
  if (part->symbol->home == Home::clock) return &program_.globals[Program::longitude_slot];
  const Symbol* const earlier = slot(*part->symbol).null_origin;
  return earlier != nullptr ? earlier : part->symbol;
}

std::string Machine::explain_null(const Expression& expression) {
  const Expression* const part = null_part(expression);
  if (part == nullptr) return "the constant null is used";
  std::string name = part->form == Expression::Form::call ? "the result of " + part->routine->name
                                                          : part->symbol->name;
  if (part->form == Expression::Form::element && holds_call(*part)) {
    name = "an element of " + name;
  } else if (part->form == Expression::Form::element) {
    std::vector<std::string> subscripts;
    for (const Expression& each : part->operands) subscripts.push_back(shown(number(each)));
    name += fmt::format("({})", join(subscripts, ", "));
  }
  return said_null(name, part->symbol, null_origin(*part));
}

void Machine::refuse_null(const Expression& compared) {
  refuse_value(
      fmt::format("{}, and null cannot be compared; give it a value, or test for it with `= null`",
                  explain_null(compared)));
}

}  // namespace tae::observing
