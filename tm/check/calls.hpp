#pragma once

#include <vector>

#include "tm/check/names.hpp"

namespace tae::check {

/// Binds what can be known of the arguments, and reports each one that does not fit.
/// With `may_omit`, as when values come from a save file, none counts as missing.
void check_arguments(const Step& step, std::string_view proc, const Arguments& arguments,
                     std::vector<Variable> parameters, Names& names, Report& report,
                     bool may_omit = false);

}  // namespace tae::check
