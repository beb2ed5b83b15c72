#include "pictures/raster.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace tae::pictures {

namespace {

/// The old places that a new one covers: at least one.
std::pair<int, int> covered_by(std::int64_t place, int new_length, int old_length) {
  const auto first = static_cast<int>(place * old_length / new_length);
  return {first, std::max(first + 1, static_cast<int>((place + 1) * old_length / new_length))};
}

}  // namespace

Size fitted(double width, double height, Size room) {
  const double scale = std::min(room.width / width, room.height / height);
  const auto scaled = [&](double length) {
    return static_cast<int>(std::max(1L, std::lround(length * scale)));
  };
  return {scaled(width), scaled(height)};
}

Raster resized(const Raster& raster, Size size) {
  if (size == raster.size) return raster;
  Raster result(size);
  for (int y = 0; y < size.height; ++y) {
    const auto [top, bottom] = covered_by(y, size.height, raster.size.height);
    for (int x = 0; x < size.width; ++x) {
      const auto [left, right] = covered_by(x, size.width, raster.size.width);
      std::array<std::int64_t, 3> sums{};
      for (int line = top; line < bottom; ++line) {
        for (int sample = left; sample < right; ++sample) {
          const Rgb dot = raster.at(sample, line);
          sums = {sums[0] + dot.red, sums[1] + dot.green, sums[2] + dot.blue};
        }
      }
      const std::int64_t count = std::int64_t{bottom - top} * (right - left);
      const auto mean = [&](std::int64_t sum) {
        return static_cast<std::uint8_t>((sum + count / 2) / count);
      };
      result.at(x, y) = {mean(sums[0]), mean(sums[1]), mean(sums[2])};
    }
  }
  return result;
}

}  // namespace tae::pictures
