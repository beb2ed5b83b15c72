#include "tm/programs/exchange.hpp"

#include <fmt/core.h>

#include <vector>

#include "libtae/wire/conversation.hpp"
#include "libtae/wire/json.hpp"
#include "system/environment.hpp"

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
    throw Error(error.key(), fmt::format("too much to pass to the program {}: {}. {}", frame.name,
                                         error.text(), wire::json_advice));
  }
}

bool takes_output(const Variable& variable) {
  return variable.target() != nullptr ||
         variable.declaration().variable_class == VariableClass::global;
}

Error misfit_output(const Frame& frame, std::string_view name, const Error& fault) {
  return {"TAE-INVOUT", fmt::format("{} returned a value for {} that does not fit: {}", frame.name,
                                    name, fault.text())};
}

void hide_outer_link(sys::Launch& launch) {
  if (sys::environment(wire::up_write_variable))
    for (const char* name : wire::link_variables) launch.environment.push_back({name});
}

void assign_outputs(Session& session, Frame& frame, std::span<const Variable> outputs) {
  for (const Variable& output : outputs) {
    Variable* const own = frame.find(output.name());
    if (own == nullptr || output.value().is_unset() || !takes_output(*own)) continue;
    try {
      own->resolved().assign(output.value(), session.checks(Source::assignment));
    } catch (const Error& error) {
      throw misfit_output(frame, own->name(), error);
    }
  }
}

}  // namespace tae
