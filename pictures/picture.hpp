#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pictures/display.hpp"
#include "pictures/plot.hpp"
#include "pictures/raster.hpp"

namespace tae::pictures {

/// An image or a plot. Neither changes once it is shown, so equal pointers mean an equal picture.
struct Picture {
  std::shared_ptr<const Raster> image;
  std::shared_ptr<const Plot> plot;
  Window window;
  std::optional<Point> crosshair;  ///< From 0 to 1, from the lower left.

  friend bool operator==(const Picture&, const Picture&) = default;
};

/// A picture in the best form that a display can show: either characters or dots.
struct Drawing {
  Size cells;
  std::vector<std::string> rows;
  std::optional<Raster> dots;
};

/// As large as fits in that many cells. An image keeps its proportions.
Drawing draw(const Picture& picture, Size cells, const Display& display);

/// The same as lines to print.
std::string printed(const Picture& picture, Size cells, const Display& display);

/// The room for a printed picture: the terminal's width, and most of its height.
Size printing_room();

}  // namespace tae::pictures
