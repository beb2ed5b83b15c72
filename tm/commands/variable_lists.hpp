#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tm/session/session.hpp"

namespace tae {

/// The class that the subcommand GLOBALS, LOCALS or PARMS stands for; nothing for any other word.
std::optional<VariableClass> class_named(std::string_view word);

/// What DISPLAY shows for a class: of the globals, only those that the frame can see.
std::vector<Variable*> variables_of(TclFrame& frame, VariableClass variable_class);

/// Whether a VARIABLE parameter has its default, the word ALL.
bool means_all(const std::vector<std::string>& names);

}  // namespace tae
