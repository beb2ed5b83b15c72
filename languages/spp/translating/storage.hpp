#pragma once

#include <string>
#include <vector>

#include "languages/spp/translating/scope.hpp"

namespace tae::spp {

/// Gives each symbol its C and its extents, and its initial values from `data`.
void lay_out(Scope& scope);
/// The C that declares them, once the body has shown which are used.
void write_variables(Scope& scope);

void read_data(Scope& scope, const Syntax& declaration);

}  // namespace tae::spp
