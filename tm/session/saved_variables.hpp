#pragma once

#include "tm/session/session.hpp"

namespace tae {

/// Assigns a saved variable to the one of its name and class, and declares a local or global that
/// is missing. Leaves alone those that say who and where the session is, such as `$SESSION`.
void restore_variable(Session& session, Frame& frame, const Variable& saved);

/// Assigns a saved variable to `target`. Throws TAE-MISMATCH if it does not fit.
void restore_into(Session& session, Variable& target, const Variable& saved);

}  // namespace tae
