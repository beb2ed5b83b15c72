#pragma once

#include <string_view>

#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// Gives the frame's proc the WHEN condition of a parameter.
void add_condition(Session& session, TclFrame& frame, const std::string& parameter,
                   const std::string& condition);
/// The same for REQUIRE.
void add_requirement(Session& session, TclFrame& frame, const std::string& condition,
                     const std::string& text);

}  // namespace tae
