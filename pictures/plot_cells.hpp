#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pictures/plot.hpp"

namespace tae::pictures {

/// A plot as rows of characters, with its labels as real text. Its lines are of coloured braille
/// dots, or else of plain ASCII. `crosshair` is on the plot, not the window.
std::vector<std::string> cells_of(const Plot& plot, const Window& window,
                                  std::optional<Point> crosshair, Size cells, bool has_braille);

}  // namespace tae::pictures
