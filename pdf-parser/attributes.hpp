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

/// As `parse_arguments`, but the condition of WHEN is one word. Throws if that is not closed.
Arguments parse_declaration(std::string_view statement, std::size_t start);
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
/// monitor declares its own.
std::vector<Variable> declare_variables(std::string_view statements,
                                        VariableClass variable_class = VariableClass::parameter);

struct Requirement {
  std::size_t condition_end = 0;
  std::string condition;
  std::string text;
};

/// What follows REQUIRE: a condition in parentheses, and what to say if it does not hold.
Requirement parse_requirement(std::string_view statement, std::size_t start);

}  // namespace tae
