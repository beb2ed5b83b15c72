#pragma once

#include <memory>
#include <string>
#include <vector>

namespace tae::reuse {

/// A file, and where it came from.
struct Origin {
  std::string path;
  std::string
      change;  ///< How the file itself, or the program that made it, differs now; empty if not.
  bool is_stale = false;  ///< It or anything that it came from has changed.
  // Of the step that made it. The command is empty for a source.
  std::string command;
  std::string script;
  std::string folder;
  std::int64_t run = 0;
  bool is_traced = true;  ///< Otherwise the history's values were all there was to go by.
  std::vector<std::shared_ptr<const Origin>> inputs;
};

/// Null if no step and no run is known to have written the file.
std::shared_ptr<const Origin> origin_of(const std::string& path);

}  // namespace tae::reuse
