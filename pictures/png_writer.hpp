#pragma once

#include <functional>
#include <span>
#include <string>

#include "pictures/raster.hpp"

namespace tae::pictures {

/// The bytes of a PNG file. `line` is asked for each line in turn, from the top.
std::string png_of(Size size, bool has_colour,
                   const std::function<std::span<const Rgb>(int)>& line);
std::string png_of(const Raster& raster);

}  // namespace tae::pictures
