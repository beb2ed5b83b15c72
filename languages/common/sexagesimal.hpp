#pragma once

#include <string>

namespace tae {

/// A count of seconds, of time or of arc, in fields.
struct Sexagesimal {
  /// `seconds` is not negative. Halves round up, and carry.
  Sexagesimal(double seconds, int decimals);

  double whole_minutes = 0;  ///< Hours or degrees included.
  std::string seconds_text;  ///< Two digits, and the decimals.

  [[nodiscard]] double leading() const;
  /// Two digits.
  [[nodiscard]] std::string minutes_text() const;
};

}  // namespace tae
