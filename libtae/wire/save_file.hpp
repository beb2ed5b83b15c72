#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"

namespace tae::wire {

/// Whether these are the first bytes of a save file, in any format.
bool starts_as_save_file(std::string_view bytes);

/// Reads a save file in either format. Throws TAE-OPNRD if it cannot be read, TAE-RDERR if it is no
/// save file at all, and TAE-FMTRESTR if it is damaged.
std::vector<Variable> read_save_file(const std::string& path);

/// Writes the original's format if that can hold the variables, else our wide one. NAME parameters
/// must be `detached()`. Throws TAE-OPNWRT, leaving any earlier file as it was.
void write_save_file(const std::string& path, std::span<const Variable> variables);

}  // namespace tae::wire
