#pragma once

#include <string>

#include "pictures/display.hpp"
#include "pictures/raster.hpp"

namespace tae::pictures {

/// What makes a terminal show the raster at its cursor. A picture that has a number takes the place
/// of the last with that number, and leaves the cursor anywhere. With `pane`, tmux passes it on,
/// to that column and row of the pane if they are given.
std::string pixel_codes(const Raster& raster, const Display& display, int number = 0,
                        std::optional<Size> place = {});

/// What removes that picture, where text that is written over it would not.
std::string removal_codes(const Display& display, int number);

}  // namespace tae::pictures
