#pragma once

#include <string>

#include "libtae/wire/block.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// Asks the user for the parameters that the frame's program wants, and gives the block that
/// answers it. A fault is reported here, and the answer then says so.
std::string answer_value_request(Session& session, Frame& frame, const wire::Block& request);

}  // namespace tae
