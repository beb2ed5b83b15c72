#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pdf-parser/help_text.hpp"

namespace tae {

struct MenuEntry {
  enum class Kind : std::uint8_t { proc, menu, command };

  Kind kind = Kind::proc;
  std::string target;  ///< A proc with any subcommand, a menu, or a line of TCL. May be empty.
  std::string text;    ///< Lines as written, which may end in a heading for the next entries.
  std::string help;    ///< From `.EHELP`.
  int line = 0;        ///< Of the directive, from 1.
};

/// A menu definition file (`.mdf`).
struct MenuText {
  std::string title;
  std::vector<MenuEntry> entries;
  std::string help;
};

/// Reads decoded text. A line that is not understood is kept as prose, and text before the first
/// directive joins the title. Throws only as `parse_help` does.
MenuText parse_menu(std::string_view text, const HelpContext& context = {});

}  // namespace tae
