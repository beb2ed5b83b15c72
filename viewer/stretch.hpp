#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace tae::viewer {

/// Turns values into shades.
class Stretch {
 public:
  enum Kind : std::uint8_t { percent, asinh, zscale, full, log, equalize, none };
  static constexpr std::array<std::string_view, 7> names{"percent", "asinh",    "zscale", "full",
                                                         "log",     "equalize", "none"};

  /// From a sample of the image's values. With `none`, shades run from 0 to `white`.
  Stretch(Kind kind, std::vector<double> sample, double white);

  /// Black for a blank.
  [[nodiscard]] std::uint8_t shade_of(double value) const {
    const double place = (value - low) * steps_per_unit_;
    return place > 0 ? shades_[place < steps - 1 ? static_cast<std::size_t>(place) : steps - 1] : 0;
  }

  double low = 0;
  double high = 1;

 private:
  static constexpr std::size_t steps = 1U << 16U;

  double steps_per_unit_ = 0;
  std::vector<std::uint8_t> shades_;
};

}  // namespace tae::viewer
