#pragma once

#include "system/process.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// One run of a `PROCESS PROTOCOL=JSON`. `on_interrupt` is called when Ctrl-C ends the wait, and
/// must take the interrupt or throw.
void run_json_process(Session& session, Frame& frame, sys::Launch launch,
                      const std::function<void(sys::Process&)>& on_interrupt);

}  // namespace tae
