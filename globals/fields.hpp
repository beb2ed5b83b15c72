#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "globals/value.hpp"

namespace tae {

// The lines of our own files hold fields, each of which ends with a tab.

void append_field(std::string& line, std::string_view text);
/// The last is what follows the last tab.
std::vector<std::string> fields_in(std::string_view line);

/// A value as one field, with its type and without loss.
std::string value_field(const Value& value);
Value value_in_field(std::string_view field);

}  // namespace tae
