#include "procs/image/pgm/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <vector>

#include "globals/text.hpp"
#include "procs/image/pgm/histogram.hpp"
#include "system/environment.hpp"

namespace tae::pgm {
namespace {

bool locale_excludes_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string locale = lower(sys::environment(name).value_or(""));
    if (locale.empty()) continue;
    return locale.find('.') != std::string::npos && locale.find(".utf") == std::string::npos;
  }
  return false;
}

/// The nearest of `steps` equally spaced greys.
std::size_t grey_step(Pixel pixel, Pixel white, std::size_t steps) {
  return (pixel * (steps - 1) + white / 2U) / white;
}

/// The part of an SGR sequence that follows 38 or 48.
std::string grey_code(Pixel pixel, Pixel white, Ink ink) {
  if (ink == Ink::true_colour) return fmt::format("2;{0};{0};{0}", grey_step(pixel, white, 256));
  // The palette has black at 16, 24 greys from 232, and white at 231.
  const std::size_t step = grey_step(pixel, white, 26);
  return fmt::format("5;{}", step == 0 ? 16 : step == 25 ? 231 : 231 + step);
}

std::string ascii_picture(const Image& image) {
  constexpr std::string_view ramp = " .:-=+*#%@";
  std::string text;
  for (std::size_t line = 0; line < image.lines; ++line) {
    for (std::size_t sample = 0; sample < image.samples; ++sample)
      text += ramp[grey_step(image.at(line, sample), image.white, ramp.size())];
    text += '\n';
  }
  return text;
}

/// Each character shows two lines: an upper half block, and the background below it.
std::string block_picture(const Image& image, Ink ink) {
  std::string text;
  for (std::size_t line = 0; line < image.lines; line += 2) {
    for (std::size_t sample = 0; sample < image.samples; ++sample) {
      text += fmt::format("\x1b[38;{};48;{}m▀", grey_code(image.at(line, sample), image.white, ink),
                          grey_code(image.at(line + 1, sample), image.white, ink));
    }
    text += "\x1b[0m\n";
  }
  return text;
}

/// A bin with any pixel in it always shows.
std::string bar(std::size_t count, std::size_t greatest, std::size_t room, Ink ink) {
  const auto scaled = [&](std::size_t full) { return (count * full + greatest - 1) / greatest; };
  if (ink == Ink::ascii) return std::string(scaled(room), '#');
  constexpr std::array eighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const std::size_t length = scaled(room * eighths.size());
  std::string text;
  for (std::size_t i = 0; i < length / eighths.size(); ++i) text += "█";
  return text + eighths[length % eighths.size()];
}

}  // namespace

Ink terminal_ink() {
  if (!sys::environment("NO_COLOR").value_or("").empty() ||
      sys::environment("TERM").value_or("dumb") == "dumb" || locale_excludes_utf8()) {
    return Ink::ascii;
  }
  const std::string colours = sys::environment("COLORTERM").value_or("");
  return colours == "truecolor" || colours == "24bit" ? Ink::true_colour : Ink::palette;
}

std::string draw_picture(const Image& image, std::size_t columns, std::size_t rows, Ink ink) {
  // A character is about twice as tall as it is wide.
  const auto width = static_cast<double>(image.samples);
  const double height = static_cast<double>(image.lines) / 2;
  const double scale =
      std::min(static_cast<double>(columns) / width, static_cast<double>(rows) / height);
  const auto fitted = [scale](double size) {
    return static_cast<std::size_t>(std::max(1L, std::lround(size * scale)));
  };
  if (ink == Ink::ascii) return ascii_picture(resize(image, fitted(height), fitted(width)));
  return block_picture(resize(image, 2 * fitted(height), fitted(width)), ink);
}

std::string draw_histogram(const Image& image, std::size_t bins, std::size_t columns, Ink ink) {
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
    text += label + bar(bin.count, greatest, room, ink) + '\n';
  }
  return text;
}

}  // namespace tae::pgm
