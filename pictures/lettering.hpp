#pragma once

#include <string_view>
#include <vector>

#include "pictures/plot.hpp"

namespace tae::pictures {

/// Every letter takes this width, where capitals are 1 high.
inline constexpr double letter_width = 0.85;

/// The lines that write a text, from the left end of its baseline. What is not ASCII becomes `?`.
std::vector<std::vector<Point>> strokes_of(std::string_view text);

/// The height of usual capitals on a plot of that size. IRAF lays its labels out for it.
double capital_height(Size size);

}  // namespace tae::pictures
