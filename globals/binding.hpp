#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/arguments.hpp"
#include "globals/keywords.hpp"
#include "globals/variable.hpp"

namespace tae {

/// What binding needs to know about the caller.
struct Caller {
  /// Finds the variable that `@name` or the value of a NAME parameter names; null if none.
  std::function<Variable*(std::string_view)> find;
  Checks checks;
  /// Throws if a FILE value cannot be used as declared. Empty unless `$FILEVER` asks for it.
  std::function<void(const Declaration&, const std::string&)> verify_file;
};

/// Gives each argument to its parameter, in order. Throws at the first that does not fit.
void bind_arguments(std::span<Variable> parameters, const Arguments& arguments,
                    const Caller& caller = {});
/// Gives one argument, with its qualifiers, to the parameter that was chosen for it.
void bind_argument(Variable& parameter, const Argument& argument, const Caller& caller = {});
/// Gives `parameter` the value of `source`, as `@source` does.
void bind_reference(Variable& parameter, const Variable& source, Checks checks);

/// Gives `target` the value of `source`, and each of its qualifiers that of the one with its name.
void copy_value(Variable& target, const Variable& source, Checks checks);

/// Finds the parameters that the arguments of one call are for.
class ParameterFinder {
 public:
  explicit ParameterFinder(std::span<Variable> parameters) : parameters_(parameters) {}

  /// `position` counts the arguments before it.
  Variable& parameter_for(const Argument& argument, std::size_t position);
  /// As `parameter_named`.
  Variable& named(std::string_view name);

 private:
  std::span<Variable> parameters_;
  NameIndex names_;
  Keywords keywords_;
};

/// The parameter that `name` abbreviates; `p.q` is a qualifier. Throws if there is not just one.
inline Variable& parameter_named(std::span<Variable> parameters, std::string_view name) {
  return ParameterFinder(parameters).named(name);
}

/// The parameters and qualifiers (as `p.q`) that have no value.
std::vector<std::string> missing_parameters(std::span<const Variable> parameters);
/// Throws if any is missing.
void require_parameters(std::span<const Variable> parameters);

}  // namespace tae
