#pragma once

namespace tae::sys {

/// Whether the main thread, which must be the caller, has used three quarters of its stack.
/// Counting calls is not enough, since each may lie deep in blocks or in another language.
bool is_stack_low();

}  // namespace tae::sys
