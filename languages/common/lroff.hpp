#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tae::iraf {

/// An IRAF manual page, as plain text.
struct Manual {
  std::string title;
  std::string description;
  std::map<std::string, std::string> parameters;  ///< What its list of parameters says of each.
};

/// Reads the first `.help` block of a text: IRAF's Lroff markup, up to `.endhelp`.
Manual read_manual(std::string_view text);

}  // namespace tae::iraf
