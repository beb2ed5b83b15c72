#include "procs/image/pgm/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "pictures/picture.hpp"
#include "procs/image/pgm/histogram.hpp"

namespace tae::pgm {
namespace {

/// A bin with any pixel in it always shows.
std::string bar(std::size_t count, std::size_t greatest, std::size_t room, bool has_blocks) {
  const auto scaled = [&](std::size_t full) { return (count * full + greatest - 1) / greatest; };
  if (!has_blocks) return std::string(scaled(room), '#');
  constexpr std::array eighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const std::size_t length = scaled(room * eighths.size());
  std::string text;
  for (std::size_t i = 0; i < length / eighths.size(); ++i) text += "█";
  return text + eighths[length % eighths.size()];
}

}  // namespace

std::string draw_picture(const Image& image, pictures::Size cells,
                         const pictures::Display& display) {
  const pictures::Size size{static_cast<int>(image.samples), static_cast<int>(image.lines)};
  const auto raster = std::make_shared<pictures::Raster>(size);
  std::ranges::transform(image.pixels, raster->dots.begin(), [&](Pixel pixel) {
    return pictures::Rgb::grey((pixel * 255 + image.white / 2) / image.white);
  });
  return pictures::printed({.image = raster}, cells, display);
}

std::string draw_histogram(const Image& image, std::size_t bins, std::size_t columns,
                           bool has_blocks) {
  struct Bin {
    std::size_t low, high, count;
  };
  const Histogram histogram(image);
  const std::size_t first = histogram.darkest();
  const std::size_t last = histogram.brightest();
  const std::size_t span = (last - first) / bins + 1;
  std::vector<Bin> table;
  for (std::size_t low = first; low <= last; low += span) {
    const std::size_t high = std::min(low + span - 1, last);
    table.push_back(
        {low, high, histogram.count(static_cast<Pixel>(low), static_cast<Pixel>(high))});
  }

  const std::size_t greatest = std::ranges::max(table, {}, &Bin::count).count;
  std::string text;
  for (const Bin& bin : table) {
    const std::string label =
        fmt::format("{0:>{3}} - {1:>{3}} {2:>{4}} |", bin.low, bin.high, bin.count,
                    std::to_string(last).size(), std::to_string(greatest).size());
    const std::size_t room = std::max(columns, label.size() + 1) - label.size();
    text += label + bar(bin.count, greatest, room, has_blocks) + '\n';
  }
  return text;
}

}  // namespace tae::pgm
