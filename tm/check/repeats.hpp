#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "globals/diagnostic.hpp"

namespace tae::check {

/// A fault, and the later ones that have the same cause.
struct Finding {
  Diagnostic fault;
  std::vector<Diagnostic> repeats;
};

/// The warning for a call of a proc that is not found, by which `fold_repeats` knows it.
std::string missing_proc(std::string_view name);

/// Keeps the order. The faults of one file must stand together.
std::vector<Finding> fold_repeats(std::vector<Diagnostic> faults);

}  // namespace tae::check
