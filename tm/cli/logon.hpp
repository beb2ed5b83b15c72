#pragma once

#include <cstdint>

#include "tm/session/session.hpp"

namespace tae::cli {

/// When logon procs may come from the current folder.
enum class LocalLogon : std::uint8_t { if_allowed, always };

/// Runs the proc `slogon`. Its failure is reported, and then forgotten.
void log_on(Session& session, LocalLogon local);
/// Runs the proc `slogoff`, and keeps the status from before it.
void log_off(Session& session);

}  // namespace tae::cli
