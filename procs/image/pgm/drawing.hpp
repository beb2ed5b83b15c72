#pragma once

#include <cstddef>
#include <string>

#include "pictures/display.hpp"
#include "procs/image/pgm/image.hpp"

namespace tae::pgm {

/// The picture in its true proportions, as large as fits in that many cells.
std::string draw_picture(const Image& image, pictures::Size cells,
                         const pictures::Display& display);
/// At most `bins` bars of equal span, from the darkest pixel to the brightest.
std::string draw_histogram(const Image& image, std::size_t bins, std::size_t columns,
                           bool has_blocks);

}  // namespace tae::pgm
