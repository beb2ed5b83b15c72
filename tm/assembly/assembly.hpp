#pragma once

#include "tm/session/assembly.hpp"

namespace tae {

/// The monitor, put together from its parts. A new kind of proc, or group of commands, is added
/// here.
const Assembly& monitor_assembly();

}  // namespace tae
