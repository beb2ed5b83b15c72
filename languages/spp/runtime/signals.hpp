#pragma once

#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {

/// From now on a signal goes to the handler that `xwhen` posted for it. Without one it leaves the
/// task, and `sigsetjmp` gives the signal's number plus 1.
void catch_signals();
/// The exception that a signal stands for.
Code code_of_signal(int number);
void forget_exception_handlers();

}  // namespace tae::spp::runtime
