#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "globals/binding.hpp"
#include "globals/declaration.hpp"

namespace tae {

/// What one PARM, LOCAL or DEFGBL statement declares.
struct Attributes {
  std::vector<std::string> names;
  Declaration declaration;     ///< For each of the names; its own is the first.
  std::string default_target;  ///< The DEFAULT of a NAME parameter.
  std::string qualifier_proc;  ///< QUALS.
};

/// Binds the statement's arguments to its own parameters. `caller` serves `DEFAULT=@x`.
std::vector<Variable> bind_attributes(const Arguments& arguments, VariableClass variable_class,
                                      const Caller& caller = {});

/// What the bound arguments mean. Throws for any fault that does not depend on other variables.
Attributes read_attributes(const std::vector<Variable>& given, VariableClass variable_class,
                           Checks checks = {});

/// Both steps, for a statement that refers to no variable.
Attributes parse_attributes(const Arguments& arguments, VariableClass variable_class);

/// The parameters of those statements themselves.
std::vector<Variable> attribute_parameters(VariableClass variable_class);

/// Variables from the arguments of several PARM statements, with `;` between them. This is how the
/// monitor declares its own, and here `1:*` is a count with no upper end.
std::vector<Variable> declare_variables(std::string_view statements,
                                        VariableClass variable_class = VariableClass::parameter);

}  // namespace tae
