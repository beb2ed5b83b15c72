#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "pictures/raster.hpp"
#include "viewer/formats/image.hpp"

namespace tae::viewer {

/// A part of an image as it is shown, with its top line first. It may reach past the edges.
struct Region {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  friend bool operator==(const Region&, const Region&) = default;
};

inline Region whole_of(const Image& image) {
  return {0, 0, static_cast<double>(image.width), static_cast<double>(image.height)};
}

/// The stored line that is shown in that place from the top.
inline std::int64_t stored_line(const Image& image, std::int64_t shown) {
  return image.is_bottom_up ? image.height - 1 - shown : shown;
}

/// A value for each dot, or NaN where there is none. With `averages` it is the mean of as many of
/// the dot's pixels as there is time for, so the work has a bound however large the image is.
std::vector<double> sample(Image& image, std::int64_t band, Region region, pictures::Size size,
                           bool averages);

/// Gives every pixel of a band, in stored order, in pieces.
void for_each_piece(Image& image, std::int64_t band,
                    const std::function<void(std::span<const double>)>& take);

}  // namespace tae::viewer
