#include "procs/image/pgm/image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "globals/error.hpp"

namespace tae::pgm {
namespace {

/// The length of a window along one axis, of which the image has `available`.
std::size_t window_length(std::size_t first, std::size_t length, std::size_t available,
                          const char* unit) {
  const std::size_t last = length == 0 ? std::max(first, available) : first + length - 1;
  if (first >= 1 && last <= available) return last - first + 1;
  throw Error("PGM-WINDOW", fmt::format("the window has {0} {1} to {2}; the image has {0} 1 to {3}",
                                        unit, first, last, available));
}

}  // namespace

void check_size(std::size_t lines, std::size_t samples) {
  if (lines > 0 && samples > 0 && lines <= max_pixels / samples) return;
  throw Error("PGM-SIZE",
              fmt::format("the image has {} lines of {} samples; allowed: 1 to {} pixels", lines,
                          samples, max_pixels));
}

Image::Image(std::size_t line_count, std::size_t sample_count, Pixel white_level)
    : lines(line_count), samples(sample_count), white(white_level) {
  check_size(lines, samples);
  pixels.resize(lines * samples);
}

Image cut(const Image& image, Window window) {
  const std::size_t lines = window_length(window.first_line, window.lines, image.lines, "lines");
  Image part(lines, window_length(window.first_sample, window.samples, image.samples, "samples"),
             image.white);
  for (std::size_t line = 0; line < lines; ++line) {
    const std::size_t from =
        (window.first_line - 1 + line) * image.samples + window.first_sample - 1;
    std::copy_n(&image.pixels[from], part.samples, &part.pixels[line * part.samples]);
  }
  return part;
}

Image stretch(Image image, Pixel low, Pixel high, double gamma, Pixel white) {
  std::vector<Pixel> table(std::size_t{image.white} + 1);
  for (std::size_t level = std::size_t{low} + 1; level < table.size(); ++level) {
    const double share = level >= high ? 1 : static_cast<double>(level - low) / (high - low);
    table[level] = static_cast<Pixel>(std::lround(white * std::pow(share, 1 / gamma)));
  }
  for (Pixel& pixel : image.pixels) pixel = table[pixel];
  image.white = white;
  return image;
}

}  // namespace tae::pgm
