#pragma once

#include <string>
#include <vector>

/// How a program that was started from the shell gets a monitor. python/tae.py does the same.
namespace tae {

/// Holds the PDF's name from the hand-over until the program has its parameters.
inline constexpr const char* handed_over_variable = "TAE_HANDED_OVER";

/// This process's command line, its own name first.
std::vector<std::string> own_command_line();
/// Becomes `tae run PDF WORD...`, with the PDF beside the program. If it cannot, it says why and
/// gives the exit code.
int hand_over_to_monitor();

}  // namespace tae
