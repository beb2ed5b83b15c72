#pragma once

#include <string>

#include "pictures/plot.hpp"

namespace tae::pictures {

/// As SVG or PNG, by the name's suffix. Throws TAE-PICTURE for any other.
void save_plot(const Plot& plot, const std::string& path);

/// `STEM.svg`, or `STEM-2.svg` and so on if that is taken.
std::string free_plot_name(const std::string& stem);

}  // namespace tae::pictures
