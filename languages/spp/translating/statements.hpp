#pragma once

#include "languages/spp/translating/scope.hpp"

namespace tae::spp {

/// Checks a procedure's statements and writes their C. Entry `name` gets the label `enter_name`,
/// and a function's value is kept in `result`.
void write_body(Scope& scope);

}  // namespace tae::spp
