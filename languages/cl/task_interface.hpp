#pragma once

#include <span>
#include <string>

#include "globals/variable.hpp"
#include "languages/cl/machine.hpp"

/// A task's parameters as the monitor's variables, so that forms, help and jobs serve it.
namespace tae::cl {

/// Positional ones first. Null stands for INDEF, and for no value.
std::vector<Variable> variables_for(const ParameterSet& set);
/// The reverse, for a value that the user gave.
void take_value(Parameter& parameter, const Variable& variable);

/// Help text made from its prompts, and from its manual page if it has one.
std::string help_for(const Task& task, ParameterSet& set, const Environment& environment);

/// `eparam`.
void edit_parameters(Machine& machine, const std::string& task);

}  // namespace tae::cl
