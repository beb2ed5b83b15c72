#pragma once

#include <string>

namespace tae::cl {

struct Machine;

/// `access`.
bool file_exists(Machine& machine, const std::string& name);
/// `imaccess`. The name may be with or without its section, and its type.
bool image_exists(Machine& machine, const std::string& name);
/// `mktemp`.
std::string temporary_name(Machine& machine, const std::string& prefix);
/// `osfn`.
std::string host_file_name(Machine& machine, const std::string& name);

}  // namespace tae::cl
