#pragma once

#include "tm/tcl/functions.hpp"

namespace tae {

/// `$FORMAT`: the conversions of `printf`, each checked against its value.
Value format_values(const FunctionCall& call);

}  // namespace tae
