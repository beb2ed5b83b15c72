#pragma once

#include <span>

#include "tm/tcl/intrinsic.hpp"

namespace tae {

// Each of these is in the file of its name.
std::span<const Intrinsic> assignment_commands();
std::span<const Intrinsic> flow_commands();
std::span<const Intrinsic> declaration_commands();
std::span<const Intrinsic> structure_commands();
std::span<const Intrinsic> output_commands();
std::span<const Intrinsic> variable_commands();
std::span<const Intrinsic> save_commands();
std::span<const Intrinsic> library_commands();
std::span<const Intrinsic> session_commands();
std::span<const Intrinsic> host_commands();
std::span<const Intrinsic> switch_commands();
std::span<const Intrinsic> tape_commands();
std::span<const Intrinsic> tutor_commands();
std::span<const Intrinsic> menu_commands();
std::span<const Intrinsic> help_commands();
std::span<const Intrinsic> job_commands();
std::span<const Intrinsic> mail_commands();
std::span<const Intrinsic> absent_commands();

}  // namespace tae
