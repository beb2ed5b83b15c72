#pragma once

#include <cstddef>
#include <string>

#include "procs/image/pgm/image.hpp"

namespace tae::pgm {

/// What a terminal can show.
enum class Ink : char {
  ascii,
  palette,      ///< Block characters in the greys of the 256-colour palette.
  true_colour,  ///< Block characters in 256 greys.
};

/// The best that `TERM`, `COLORTERM`, `NO_COLOR` and the locale allow.
Ink terminal_ink();

/// The picture in its true proportions, as large as fits in `columns` and `rows`.
std::string draw_picture(const Image& image, std::size_t columns, std::size_t rows, Ink ink);
/// At most `bins` bars of equal span, from the darkest pixel to the brightest.
std::string draw_histogram(const Image& image, std::size_t bins, std::size_t columns, Ink ink);

}  // namespace tae::pgm
