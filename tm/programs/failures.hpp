#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "globals/error.hpp"
#include "system/process.hpp"

namespace tae {

/// TAE-PRCSINI, with the likely cause.
Error start_failure(const sys::Launch& launch, const std::system_error& fault);
/// TAE-PRCSTRM, unless the ending shows that the file `program` never started.
Error run_failure(std::string_view proc, const std::string& program, sys::Ending ending);
/// "gen ended with exit code 3", "gen was killed by signal 11 (Segmentation fault)".
std::string describe_ending(std::string_view program, sys::Ending ending);

}  // namespace tae
