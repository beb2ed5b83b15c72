#include "tm/process/run_process.hpp"

namespace tae {

void run_process(Session& /*session*/, Frame& /*frame*/) {
  throw Error("TAE-NOSUPPORT", "this build cannot start a process");
}

void run_shell_command(Session& /*session*/, std::string_view /*text*/) {
  throw Error("TAE-NOSUPPORT", "this build cannot start a shell");
}

void run_program(Session& /*session*/, std::string_view /*words*/) {
  throw Error("TAE-NOSUPPORT", "this build cannot start a program");
}

}  // namespace tae
