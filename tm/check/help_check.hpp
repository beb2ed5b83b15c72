#pragma once

#include <string>

#include "tm/check/checker.hpp"
#include "tm/check/names.hpp"

namespace tae::check {

/// Gives one warning for the parameters that the help leaves out, if it explains any other.
void check_help(const Context& context, const ProcText& proc, const Names& names,
                const std::string& text);

}  // namespace tae::check
