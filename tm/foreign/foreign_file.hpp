#pragma once

#include <memory>
#include <string>

#include "languages/common/foreign_proc.hpp"
#include "tm/session/proc.hpp"

namespace tae {

/// Makes a proc of a CL task, an SPP task or an observing program. Null if `body` is.
std::shared_ptr<ProcFile> foreign_file(const std::string& path, std::string text,
                                       std::unique_ptr<ForeignProc> body);

}  // namespace tae
