#pragma once

#include "languages/cl/machine/machine.hpp"

namespace tae::cl {

/// A parameter, and whose it is.
struct Found {
  Parameter* parameter = nullptr;
  Task* task = nullptr;    ///< Null for one of the CL's.
  bool is_stored = false;  ///< Rather than the copy of a running task.
};

/// Its parameter is null if there is none.
Found look_up(Machine& machine, const Reference& reference);
/// Throws if there is none.
Found find_parameter(Machine& machine, const Reference& reference);
/// Those of a task, which are the running copy if there is one; `cl` names the CL's own.
struct FoundSet {
  ParameterSet* parameters = nullptr;
  Task* task = nullptr;
  bool is_stored = false;
};
FoundSet find_set(Machine& machine, const std::string& task);

/// What a use of the parameter gives: it follows indirection, reads lists, and asks if need be.
/// `element` is null unless it is an array. The result may be undefined only for an attribute.
Datum read(Machine& machine, const Found& found, Field field, Datum* element = nullptr);
void write(Parameter& parameter, Field field, Datum value, Datum* element = nullptr);
/// `write`, and the change lasts.
void assign(Machine& machine, const Found& found, Field field, Datum value,
            Datum* element = nullptr);

/// Whether reading it would ask the user, however good its value.
bool is_due_for_query(Machine& machine, const Parameter& parameter);

}  // namespace tae::cl
