#pragma once

#include <span>
#include <string>
#include <vector>

#include "globals/variable.hpp"

namespace tae {

/// A proc's WHEN conditions and REQUIRE statements.
class Rules {
 public:
  struct Breach {
    std::string parameter;  ///< The first that it concerns.
    std::string text;
  };
  struct Verdict {
    std::vector<std::string> idle;  ///< The parameters that do not apply.
    std::vector<Breach> misplaced;  ///< Those of them that were given.
    std::vector<Breach> broken;
  };

  virtual ~Rules() = default;
  /// Makes null the parameters that do not apply. A rule about a value that is missing or null
  /// holds.
  virtual Verdict apply(std::span<Variable> parameters) = 0;
  /// The texts of the REQUIRE statements.
  [[nodiscard]] virtual std::vector<std::string> requirements() const = 0;
};

}  // namespace tae
