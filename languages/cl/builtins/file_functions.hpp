#pragma once

#include <string>

namespace tae::cl {

struct Machine;

/// `access`.
bool file_exists(Machine& machine, const std::string& name);
/// `imaccess`.
bool image_exists(Machine& machine, const std::string& name);
/// `mktemp`.
std::string temporary_name(Machine& machine, const std::string& prefix);
/// `osfn`. A name with a folder in it becomes absolute.
std::string host_file_name(Machine& machine, const std::string& name);

}  // namespace tae::cl
