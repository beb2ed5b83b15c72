#pragma once

#include <span>

#include "languages/observing/scope.hpp"

namespace tae::observing {

Type type_named(std::string_view keyword);

void declare_variables(Scope& scope, const Syntax& line);
void declare_set(Scope& scope, const Syntax& line);
void declare_defaults(Scope& scope, const Syntax& head, std::span<const Syntax> entries);

}  // namespace tae::observing
