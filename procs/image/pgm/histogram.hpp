#pragma once

#include <cstddef>
#include <vector>

#include "procs/image/pgm/image.hpp"

namespace tae::pgm {

/// How many pixels have each level, and the statistics that follow from that.
class Histogram {
 public:
  explicit Histogram(const Image& image);

  /// Both ends are included.
  [[nodiscard]] std::size_t count(Pixel low, Pixel high) const;
  /// The darkest level left when `percent` of the pixels, rounded down, are set aside at that end.
  [[nodiscard]] Pixel darkest(double percent = 0) const;
  [[nodiscard]] Pixel brightest(double percent = 0) const;
  [[nodiscard]] double median() const;
  [[nodiscard]] double mean() const;
  /// Of the pixels as a whole population: the divisor is their number.
  [[nodiscard]] double standard_deviation() const;

 private:
  /// The level at this place, from 0, if the pixels were sorted.
  [[nodiscard]] Pixel ranked(std::size_t rank) const;
  [[nodiscard]] std::size_t share(double percent) const;

  std::vector<std::size_t> counts_;
  std::size_t total_;
};

}  // namespace tae::pgm
