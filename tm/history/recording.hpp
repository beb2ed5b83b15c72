#pragma once

#include <functional>

#include "tm/session/session.hpp"

namespace tae::history {

/// Does `body`, which runs the proc of a top-level frame, and records that unless the history is
/// off. A history that cannot be written is no fault of the run.
void record(Session& session, Frame& frame, const std::function<void()>& body);

/// `TAE_HISTORY`.
bool is_turned_off();

}  // namespace tae::history
