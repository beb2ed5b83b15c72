#pragma once

#include <string>

namespace tae {

/// The decoded text of a file. Throws an Error with this key if it cannot be read.
std::string read_source_file(const std::string& path, const char* key);

}  // namespace tae
