#pragma once

#include <utility>
#include <vector>

#include "globals/variable.hpp"

namespace tae::wire {

/// A variable as it was written. Defaults do not travel, only whether the value is the default.
inline Variable restored(Declaration declaration, Value value, bool defaulted,
                         std::vector<Variable> qualifiers = {}) {
  if (defaulted) {
    declaration.initial = std::move(value);
    return Variable(std::move(declaration), std::move(qualifiers));
  }
  Variable variable(std::move(declaration), std::move(qualifiers));
  variable.store(value);
  return variable;
}

}  // namespace tae::wire
