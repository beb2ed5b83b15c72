#include "tm/programs/failures.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "globals/text.hpp"

namespace tae {
namespace {

/// As much of it as the system looks at; empty if the file cannot be read.
std::string first_line_of(const std::string& path) {
  try {
    const std::string start = sys::read_part(path, 256);
    return start.substr(0, start.find('\n'));
  } catch (const std::system_error&) {
    return {};
  }
}

bool has_crlf_interpreter(const std::string& line) {
  return line.starts_with("#!") && line.ends_with('\r');
}

constexpr const char* crlf_advice = "its #! line ends in CR LF; save it with Unix line ends";

std::string interpreter_fault(const std::string& program) {
  const std::string line = first_line_of(program);
  if (has_crlf_interpreter(line)) return crlf_advice;
  if (!line.starts_with("#!")) return "its loader is missing; was it built for another system?";
  return fmt::format("its interpreter is missing: {}", line);
}

std::string start_failure_cause(const sys::Launch& launch, const std::error_code& code) {
  const std::string& program = launch.arguments.front();
  const bool searched = launch.search_path && program.find('/') == std::string::npos;
  const bool exists = !searched && sys::stamp_of(program).has_value();
  switch (code.value()) {
    case ENOENT:
      if (searched) return "it is in no folder of PATH";
      return exists ? interpreter_fault(program) : "there is no such file";
    case EACCES: return exists ? "it is not marked as executable; use chmod +x" : code.message();
    case ENOEXEC:
      if (first_line_of(program).starts_with("\xEF\xBB\xBF#!"))
        return "a byte order mark stands before its #! line; save it without one";
      return "it is neither a program for this machine nor a script with a #! line";
    case E2BIG:
      return "its arguments are too long; Linux allows 128 KiB each, and usually 2 MiB in all";
    default: return code.message();
  }
}

}  // namespace

Error start_failure(const sys::Launch& launch, const std::system_error& fault) {
  return {"TAE-PRCSINI",
          fmt::format("cannot start {}: {}", shortened(launch.arguments.front(), 300),
                      start_failure_cause(launch, fault.code()))};
}

Error run_failure(std::string_view proc, const std::string& program, sys::Ending ending) {
  // With `#!/usr/bin/env python3` it is env that starts, and fails on the carriage return.
  constexpr int not_found = 127;
  if (ending.code == not_found && has_crlf_interpreter(first_line_of(program)))
    return {"TAE-PRCSINI", fmt::format("cannot start {}: {}", program, crlf_advice)};
  return {"TAE-PRCSTRM", describe_ending(proc, ending)};
}

std::string describe_ending(std::string_view program, sys::Ending ending) {
  if (ending.signal == 0) return fmt::format("{} ended with exit code {}", program, ending.code);
  return fmt::format("{} was killed by signal {} ({})", program, ending.signal,
                     ::strsignal(ending.signal));
}

}  // namespace tae
