#pragma once

#include <string>

#include "languages/cl/interpreter.hpp"

namespace tae::cl {

/// Runs the first `login.cl` that IRAF would find, or else one of our own.
void log_in(Machine& machine, const Interpreter::Dialogue& dialogue);
/// The login file of the current folder, if it has one that may not run.
std::string skipped_login(const Interpreter::Dialogue& dialogue);
/// Runs `home$logout.cl`, if there is one.
void log_out(Machine& machine);

}  // namespace tae::cl
