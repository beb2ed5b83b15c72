#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "globals/rules.hpp"
#include "globals/variable.hpp"

namespace tae {

enum class ProcKind : std::uint8_t { procedure, process, globals, parmset, intrinsic };

constexpr std::string_view kind_name(ProcKind kind) {
  switch (kind) {
    case ProcKind::procedure: return "procedure";
    case ProcKind::process: return "process";
    case ProcKind::globals: return "globals";
    case ProcKind::parmset: return "parmset";
    case ProcKind::intrinsic: break;
  }
  return "intrinsic";
}

struct Subcommand {
  std::string name;
  bool is_default = false;
};

/// What a proc takes, with one of its subcommands chosen.
struct Interface {
  std::string name;
  ProcKind kind = ProcKind::procedure;
  std::string file;       ///< The definition; empty for an intrinsic command.
  std::string help_file;  ///< Where its help text is, if it has any; may be `file` itself.
  std::vector<Subcommand> subcommands;
  /// As declared. Empty if there are none, or if none was named and none is the default.
  std::string subcommand;
  /// The common parameters and the subcommand's, in order, holding their defaults.
  std::vector<Variable> parameters;
  std::shared_ptr<Rules> rules;  ///< Null if it has none. They need the session that described it.
};

struct LibraryEntry {
  std::string name;
  std::string path;
};

}  // namespace tae
