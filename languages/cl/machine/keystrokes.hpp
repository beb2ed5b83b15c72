#pragma once

#include <optional>
#include <string>

namespace tae::cl {

struct Machine;

/// The next value of a `ukey` parameter: a key such as `q` or `\040`, or `:` and the line typed
/// after it. Nothing at the end of input.
std::optional<std::string> read_keystroke(Machine& machine);

}  // namespace tae::cl
