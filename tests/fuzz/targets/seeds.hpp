#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace tae::fuzz {

/// The files with these endings in procs/ and tests/, and within the conformance cases.
std::vector<std::string> project_files(std::initializer_list<std::string_view> endings);

}  // namespace tae::fuzz
