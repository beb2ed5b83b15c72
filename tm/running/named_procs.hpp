#pragma once

#include <string>

#include "tm/running/call.hpp"

// From the name of a proc to its definition, help, interface or run.
namespace tae {

/// Where the help of a frame's proc is; empty at the prompt.
std::string help_file_of(Session& session, const Frame& frame);
/// The internal proc or file that a command names in the current frame. Throws TAE-NOPROC.
Proc& find_proc(Session& session, const std::string& name);

// These two throw an Error, or Reported if the fault lies in the PDF: use `Session::attempt`.
/// Runs the declarations only. With no subcommand named, takes the default if there is one.
Interface describe(Session& session, const std::string& name, const std::string& subcommand = {});
/// Calls a proc from the current frame, as a command would. The outcome is in `$SFI`.
void call_proc(Session& session, const std::string& name, const std::string& subcommand,
               const Arguments& arguments, const RunOptions& options = {});

}  // namespace tae
