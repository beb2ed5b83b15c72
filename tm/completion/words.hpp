#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/variable.hpp"

namespace tae {

// What may stand in a call, for the shell, the prompt and forms alike. Each spells it in its own
// way.

/// The values of a parameter that start with `start`, unquoted: its VALID strings, or else files if
/// it takes text.
std::vector<std::string> complete_value(const Declaration& parameter, std::string_view start);

/// The parameters for which none of these names, which may be abbreviated, stands.
std::vector<const Variable*> parameters_left(std::span<const Variable> parameters,
                                             std::span<const std::string> given);

}  // namespace tae
