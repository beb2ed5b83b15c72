#pragma once

#include "languages/cl/interpreter.hpp"

namespace tae::cl {

/// Reads and runs typed commands in the current frame. It ends by throwing Logout.
[[noreturn]] void run_dialogue(Machine& machine, const Interpreter::Dialogue& dialogue);

}  // namespace tae::cl
