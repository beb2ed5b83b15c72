#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "globals/interface.hpp"
#include "pdf-parser/help_text.hpp"

namespace tae::cli {

/// All that can be said about a proc without running it.
struct Description {
  Interface interface;
  /// If no subcommand was asked for: the interface of each, in the order declared.
  std::vector<Interface> subcommands;
  HelpText help;
};

/// A proc in a library.
struct ListedProc {
  std::string name;
  std::string file;
  std::string title;
};

enum class Detail : std::uint8_t { brief, full };

/// For people: usage, parameters with their short help and, in full, the long help too.
std::string description_text(const Description& description, Detail detail);

/// For programs; docs/command-line.md gives the keys.
std::string description_json(const Description& description);
std::string listing_json(const std::vector<ListedProc>& procs);

}  // namespace tae::cli
