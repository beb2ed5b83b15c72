#pragma once

#include <string>

#include "tm/cli/procs/description.hpp"
#include "tm/completion/proc_name.hpp"
#include "tm/session/session.hpp"

namespace tae::cli {

/// Describes a proc, or else an intrinsic command. Throws as `describe` does.
Description describe_proc(Session& session, const std::string& word);

}  // namespace tae::cli
