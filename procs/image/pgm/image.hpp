#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

/// Grey images, and what the shipped programs do with them.
namespace tae::pgm {

using Pixel = std::uint16_t;

inline constexpr std::size_t max_pixels = std::size_t{1} << 28;

struct Image {
  /// All black. Throws PGM-SIZE if it would be empty or have more than `max_pixels`.
  Image(std::size_t line_count, std::size_t sample_count, Pixel white_level);

  /// Counted from 0.
  [[nodiscard]] Pixel at(std::size_t line, std::size_t sample) const {
    return pixels[line * samples + sample];
  }

  std::size_t lines;
  std::size_t samples;
  Pixel white;                ///< No pixel is greater.
  std::vector<Pixel> pixels;  ///< Line by line from the top.
};

/// Throws PGM-SIZE unless an image can have this size.
void check_size(std::size_t lines, std::size_t samples);

/// As users give it: counted from 1, and a size of 0 reaches to the edge.
struct Window {
  std::size_t first_line = 1;
  std::size_t first_sample = 1;
  std::size_t lines = 0;
  std::size_t samples = 0;
};

/// Throws PGM-WINDOW if the window does not lie inside the image.
Image cut(const Image& image, Window window);
/// Maps `low` to black and `high` to `white`, along a power curve between them.
Image stretch(Image image, Pixel low, Pixel high, double gamma, Pixel white);

}  // namespace tae::pgm
