#pragma once

#include <span>
#include <string>

#include "globals/variable.hpp"
#include "languages/cl/machine/machine.hpp"

/// A task's parameters as the monitor's variables, so that forms, help and jobs serve it.
namespace tae::cl {

/// Positional ones first. Null stands for INDEF, and for no value.
std::vector<Variable> variables_for(const ParameterSet& set);
/// Those that a task has assigned while it ran, with their values.
std::vector<Variable> assigned_in(const ParameterSet& set);
/// A proc of the monitor's, dressed as a task; null if there is none.
MonitorProc* monitor_proc(Machine& machine, const std::string& name);
/// Gives a parameter of such a proc the variable's type and value. A list becomes text.
void show_as_task(Parameter& parameter, const Variable& variable);
/// The reverse of `variables_for`, for a value that the user gave.
void take_value(Parameter& parameter, const Variable& variable);

/// Help text made from its prompts, and from its manual page if it has one.
std::string help_for(const Task& task, ParameterSet& set, const Environment& environment);

/// `eparam`.
void edit_parameters(Machine& machine, const std::string& task);

}  // namespace tae::cl
