#pragma once

#include "pictures/plot.hpp"

namespace tae::pictures {

Raster raster_of(const Plot& plot, const Window& window, Size size, Theme theme);

}  // namespace tae::pictures
