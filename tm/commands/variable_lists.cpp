#include "tm/commands/variable_lists.hpp"

#include "globals/text.hpp"

namespace tae {

std::optional<VariableClass> class_named(std::string_view word) {
  if (word == "GLOBALS") return VariableClass::global;
  if (word == "LOCALS") return VariableClass::local;
  if (word == "PARMS") return VariableClass::parameter;
  return std::nullopt;
}

std::vector<Variable*> variables_of(TclFrame& frame, VariableClass variable_class) {
  if (variable_class == VariableClass::local) return frame.scope.locals();
  std::vector<Variable*> variables;
  if (variable_class == VariableClass::global) {
    variables = frame.visible_globals();
    std::ranges::sort(variables, {}, [](const Variable* global) { return upper(global->name()); });
  } else {
    for (Variable& parameter : frame.scope.parameters()) variables.push_back(&parameter);
  }
  return variables;
}

bool means_all(const std::vector<std::string>& names) {
  return names.size() == 1 && equal_folded(names.front(), "ALL");
}

}  // namespace tae
