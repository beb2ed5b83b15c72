#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace tae::pictures {

struct Rgb {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  static constexpr Rgb grey(int level) {
    const auto byte = static_cast<std::uint8_t>(level);
    return {byte, byte, byte};
  }
  [[nodiscard]] int brightness() const { return (77 * red + 150 * green + 29 * blue) / 256; }
  friend bool operator==(const Rgb&, const Rgb&) = default;
};

struct Size {
  int width = 0;
  int height = 0;

  friend bool operator==(const Size&, const Size&) = default;
};

/// Square dots, line by line from the top.
struct Raster {
  explicit Raster(Size own_size, Rgb ground = {})
      : size(own_size), dots(index(0, size.height), ground) {}

  Rgb& at(int x, int y) { return dots[index(x, y)]; }
  [[nodiscard]] const Rgb& at(int x, int y) const { return dots[index(x, y)]; }
  [[nodiscard]] bool holds(int x, int y) const {
    return x >= 0 && y >= 0 && x < size.width && y < size.height;
  }
  [[nodiscard]] bool has_colour() const {
    return std::ranges::any_of(dots, [](Rgb dot) { return dot != Rgb::grey(dot.red); });
  }
  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(size.width) +
           static_cast<std::size_t>(x);
  }

  Size size;
  std::vector<Rgb> dots;
};

/// The largest size of those proportions that fits in the room.
Size fitted(double width, double height, Size room);

/// Each new dot is the mean of those that it covers.
Raster resized(const Raster& raster, Size size);

}  // namespace tae::pictures
