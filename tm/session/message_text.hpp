#pragma once

#include <string>

#include "globals/error.hpp"
#include "tm/session/frame.hpp"

namespace tae {

/// `[KEY] file:line: text`, then the statement with a caret under the fault, then the callers.
std::string fault_text(const Error& error, const Frame& frame);
}  // namespace tae
