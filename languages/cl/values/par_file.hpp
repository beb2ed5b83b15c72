#pragma once

#include <string>
#include <string_view>

#include "languages/cl/values/parameter.hpp"

namespace tae::cl {

/// Reads decoded text. A fault is thrown with its offset.
ParameterSet parse_par_file(std::string_view text);
/// In the form that IRAF's own CL reads and writes.
std::string par_file_text(const ParameterSet& set);

}  // namespace tae::cl
