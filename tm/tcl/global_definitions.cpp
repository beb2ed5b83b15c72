#include "tm/tcl/global_definitions.hpp"

#include <fmt/core.h>

#include "system/watcher.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

bool can_redefine(const Declaration& global, const Declaration& parameter) {
  return parameter.type == global.type && parameter.max_length <= global.max_length &&
         parameter.min_count >= global.min_count && parameter.max_count <= global.max_count &&
         parameter.nullable == global.nullable;
}

}  // namespace

Variable with_global_default(Session& session, Variable parameter) {
  const Variable* const global = session.globals().find(parameter.name());
  if (global == nullptr) return parameter;
  const Declaration& existing = global->declaration();
  Declaration declaration = parameter.declaration();
  const auto clash = [&](const std::string& why) {
    return Error("TAE-REDEF", fmt::format("{} is already a global, and {}; delete it first",
                                          parameter.name(), why));
  };
  if (!can_redefine(existing, declaration)) {
    throw clash(fmt::format("is declared otherwise ({}, {})", type_name(existing.type),
                            describe_count(existing)));
  }
  if (global->value().is_unset()) return parameter;
  try {
    Value present = global->value();
    conform(declaration, present, session.checks(Source::argument));
    declaration.initial = std::move(present);
  } catch (const Error& error) {
    throw clash("its value does not fit: " + error.text());
  }
  return Variable(std::move(declaration),
                  global->qualifiers().empty() ? parameter.qualifiers() : global->qualifiers());
}

void define_globals(Session& session, Frame& frame) {
  sys::note_unrepeatable("defined globals");
  for (const Variable& parameter : frame.scope.parameters()) {
    if (Variable* const global = session.globals().find(parameter.name())) {
      copy_value(*global, parameter, session.checks(Source::argument));
      continue;
    }
    Declaration declaration = parameter.declaration();
    declaration.variable_class = VariableClass::global;
    declaration.keyword = false;
    declaration.defining_file = frame.file;
    session.globals().add(parameter.redeclared(std::move(declaration)));
  }
}

}  // namespace tae
