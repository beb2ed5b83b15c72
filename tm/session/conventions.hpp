#pragma once

#include "globals/number.hpp"

namespace tae {

/// Where the original monitor's ways differ from ours, whose ways hold.
struct Conventions {
  /// Its two rules that decide results: how decimals are read, and that a program which sends no
  /// status may end well with exit code 1.
  bool original_rules = false;
  /// Its dialogue: piped commands are shown, forms start on their command line, and nothing is
  /// printed that it would not print.
  bool original_dialogue = false;

  [[nodiscard]] Decimals decimals() const {
    return original_rules ? Decimals::original : Decimals::exact;
  }
};

}  // namespace tae
