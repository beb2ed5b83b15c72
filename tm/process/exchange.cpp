#include "tm/process/exchange.hpp"

#include <fmt/core.h>

#include <vector>

namespace tae {
namespace {

/// A proc that is its own tutor needs the VALID lists. Others are spared the room they take.
bool is_being_tutored(Frame& frame) {
  const Variable* const flag = frame.scope.find("_TUTOR");
  return flag != nullptr && flag->value() != Value(0);
}

}  // namespace

Variable as_sent(const Variable& parameter) {
  if (parameter.target() == nullptr) return parameter;
  // Only a parameter has room for the flag that says it was left to its default.
  const Variable copy = parameter.detached();
  Declaration declaration = copy.declaration();
  declaration.variable_class = VariableClass::parameter;
  return copy.redeclared(std::move(declaration));
}

std::string encode_frame(wire::MessageType type, Frame& frame) {
  std::vector<Variable> variables;
  for (Frame* each = &frame; each != nullptr; each = each->enclosing) {
    for (const Variable& parameter : each->scope.parameters())
      if (parameter.resolved().type() != Type::name) variables.push_back(as_sent(parameter));
    for (const Variable* local : each->scope.locals()) variables.push_back(*local);
    for (const Variable* global : each->visible_globals()) variables.push_back(*global);
  }
  try {
    return wire::encode(type, variables, {.valid_lists = is_being_tutored(frame)});
  } catch (const Error& error) {
    throw Error(error.key(),
                fmt::format("too much to pass to the program {}: {}", frame.name, error.text()));
  }
}

void assign_outputs(Session& session, Frame& frame, std::span<const Variable> outputs) {
  for (const Variable& output : outputs) {
    Variable* const own = frame.find(output.name());
    if (own == nullptr || output.value().is_unset()) continue;
    if (own->target() == nullptr && own->declaration().variable_class != VariableClass::global)
      continue;
    try {
      own->resolved().assign(output.value(), session.checks(Source::assignment));
    } catch (const Error& error) {
      throw Error("TAE-INVOUT", fmt::format("{} returned a value for {} that does not fit: {}",
                                            frame.name, own->name(), error.text()));
    }
  }
}

}  // namespace tae
