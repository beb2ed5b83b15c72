#pragma once

#include <optional>

namespace tae {

/// Waits for one byte from the terminal, without Enter or echo. Nothing if the terminal has gone,
/// or once an interrupt is pending.
std::optional<char> read_single_key();

}  // namespace tae
