#include "tm/process/failures.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "globals/text.hpp"

namespace tae {
namespace {

std::string start_failure_cause(const sys::Launch& launch, const std::error_code& code) {
  const std::string& program = launch.arguments.front();
  const bool searched = launch.search_path && program.find('/') == std::string::npos;
  const bool exists = !searched && sys::stamp_of(program).has_value();
  switch (code.value()) {
    case ENOENT:
      if (searched) return "it is in no folder of PATH";
      return exists ? "its interpreter is missing; does its #! line end in CR LF?"
                    : "there is no such file";
    case EACCES: return exists ? "it is not marked as executable" : code.message();
    case ENOEXEC: return "it is neither a program for this machine nor a script with a #! line";
    default: return code.message();
  }
}

}  // namespace

Error start_failure(const sys::Launch& launch, const std::system_error& fault) {
  return {"TAE-PRCSINI",
          fmt::format("cannot start {}: {}", shortened(launch.arguments.front(), 300),
                      start_failure_cause(launch, fault.code()))};
}

std::string describe_ending(std::string_view program, sys::Ending ending) {
  if (ending.signal == 0) return fmt::format("{} ended with exit code {}", program, ending.code);
  return fmt::format("{} was killed by signal {} ({})", program, ending.signal,
                     ::strsignal(ending.signal));
}

}  // namespace tae
