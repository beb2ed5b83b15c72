#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "system/process.hpp"
#include "tm/session/session.hpp"

namespace tae {

// Programs that know nothing of the monitor, and take only words.

/// Runs one to its end, and throws unless it succeeds. Its output goes where the session's does,
/// unless the launch says otherwise, or there is `take` to be given it piece by piece.
void run_words(Session& session, sys::Launch launch,
               const std::function<void(std::string_view)>& take = {});

/// One run of a `PROCESS PROTOCOL=ARGS`.
void run_tool(Session& session, Frame& frame);

}  // namespace tae
