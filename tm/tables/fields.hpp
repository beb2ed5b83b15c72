#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tae::sweep {

// The lines of a sweep's own files hold fields, each of which ends with a tab.

void append_field(std::string& line, std::string_view text);
/// The last is what follows the last tab.
std::vector<std::string> fields_in(std::string_view line);

}  // namespace tae::sweep
