#pragma once

#include <memory>

#include "tm/tcl/command.hpp"

namespace tae {

/// A command that calls a proc. It remembers the proc, and which parameter each argument is for.
std::unique_ptr<Command> compile_call(const CommandSource& source);

}  // namespace tae
