#pragma once

#include <functional>

#include "tm/running/call.hpp"
#include "tm/session/session.hpp"

namespace tae::history {

/// Does `body`, which runs a top-level call, and records that unless the history is
/// off. A history that cannot be written is no fault of the run.
void record(Session& session, Call& call, const std::function<void()>& body);

/// `TAE_HISTORY`.
bool is_turned_off();

}  // namespace tae::history
