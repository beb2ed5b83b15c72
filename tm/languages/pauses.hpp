#pragma once

#include <memory>
#include <string>

#include "languages/observing/observing_host.hpp"

namespace tae {

class Session;

/// In a job, a wait for `tae jobs resume`; elsewhere, for a line of standard input.
/// `unfinished_line` carries what one pause has read of a line to the next.
std::unique_ptr<Pause> start_pause(Session& session, const std::string& place,
                                   std::string& unfinished_line);

}  // namespace tae
