#pragma once

#include <string>

namespace tae::cli {

/// Whether the user lets logon procs in `folder`, an absolute path without links, run unasked.
bool is_trusted(const std::string& folder);
/// Records that in the state folder.
void set_trusted(const std::string& folder, bool trusted);

}  // namespace tae::cli
