#pragma once

#include <span>
#include <string>
#include <string_view>

#include "globals/variable.hpp"
#include "tm/session/file_names.hpp"

namespace tae {

/// The save file in the state folder that holds what a proc was last run with.
std::string last_values_file(const std::string& pdf, std::string_view proc,
                             std::string_view subcommand);
/// Writes the values that were given to a file there. A run is worth more than its record, so a
/// state folder that cannot be written is passed over.
void keep_given_values(const std::string& file, std::span<const Variable> parameters);
/// The same to `last.par` too.
void keep_last_values(const std::string& file, std::span<const Variable> parameters);

/// The path of a save file that a user names. LAST is that of the latest run, unless the current
/// folder has one.
std::string save_file_to_read(const FileNames& names, std::string_view name);

}  // namespace tae
