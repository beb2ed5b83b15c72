#include "pictures/picture.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "pictures/pixel_codes.hpp"
#include "pictures/plot_cells.hpp"
#include "pictures/plot_raster.hpp"

namespace tae::pictures {

namespace {

/// The nearest of `steps` equally spaced levels.
int step_of(int level, int steps) { return (level * (steps - 1) + 127) / 255; }

/// The part of an SGR sequence that follows 38 or 48.
std::string colour_code(Rgb dot, const Display& display) {
  if (display.has_true_colour) return fmt::format("2;{};{};{}", dot.red, dot.green, dot.blue);
  // The palette has a cube of colours from 16, and 24 more greys from 232.
  const auto [least, most] = std::minmax({dot.red, dot.green, dot.blue});
  const auto side = [](int level) { return level < 48 ? 0 : std::max((level - 35) / 40, 1); };
  if (most - least > 16)
    return fmt::format("5;{}", 16 + 36 * side(dot.red) + 6 * side(dot.green) + side(dot.blue));
  const int step = step_of(dot.brightness(), 26);
  return fmt::format("5;{}", step == 0 ? 16 : (step == 25 ? 231 : 231 + step));
}

std::vector<std::string> ascii_rows(const Raster& raster) {
  constexpr std::string_view ramp = " .:-=+*#%@";
  std::vector<std::string> rows;
  for (int y = 0; y < raster.size.height; ++y) {
    std::string& row = rows.emplace_back();
    for (int x = 0; x < raster.size.width; ++x)
      row += ramp[static_cast<std::size_t>(step_of(raster.at(x, y).brightness(), ramp.size()))];
  }
  return rows;
}

/// Each character shows two lines: an upper half block, and the background below it.
std::vector<std::string> block_rows(const Raster& raster, const Display& display) {
  std::vector<std::string> rows;
  for (int y = 0; y < raster.size.height; y += 2) {
    std::string& row = rows.emplace_back();
    for (int x = 0; x < raster.size.width; ++x)
      row += fmt::format("\x1b[38;{};48;{}m▀", colour_code(raster.at(x, y), display),
                         colour_code(raster.at(x, y + 1), display));
    row += "\x1b[0m";
  }
  return rows;
}

Size dot_at(Point point, Size size) {
  const auto [x, y] = on_surface(point, size);
  return {static_cast<int>(std::lround(x)), static_cast<int>(std::lround(y))};
}

/// Its middle stays clear.
void add_crosshair(Raster& raster, Point point, int gap, int reach) {
  const auto [x, y] = dot_at(point, raster.size);
  for (int way = -reach; way <= reach; ++way) {
    if (std::abs(way) < gap) continue;
    if (raster.holds(x + way, y)) raster.at(x + way, y) = colour_of(green, Theme::screen);
    if (raster.holds(x, y + way)) raster.at(x, y + way) = colour_of(green, Theme::screen);
  }
}

Drawing draw_dots(const Picture& picture, Size room, const Display& display) {
  const Size size =
      picture.image ? fitted(picture.image->size.width, picture.image->size.height, room) : room;
  Raster dots = picture.image ? resized(*picture.image, size)
                              : raster_of(*picture.plot, picture.window, size, Theme::screen);
  if (picture.crosshair)
    add_crosshair(dots, picture.window.shown(*picture.crosshair), 4,
                  picture.image ? 16 : size.width + size.height);
  const auto cells = [](int length, int each) { return (length + each - 1) / each; };
  return {{cells(size.width, display.cell.width), cells(size.height, display.cell.height)},
          {},
          std::move(dots)};
}

}  // namespace

Drawing draw(const Picture& picture, Size cells, const Display& display) {
  if (cells.width < 1 || cells.height < 1) return {};
  if (display.has_pixels()) return draw_dots(picture, display.dots_in(cells), display);
  const bool has_blocks = display.protocol == Protocol::blocks;
  if (picture.plot)
    return {cells, cells_of(*picture.plot, picture.window, picture.crosshair, cells, has_blocks)};
  // A character is about twice as tall as it is wide.
  cells = fitted(picture.image->size.width, picture.image->size.height / 2.0, cells);
  Raster raster = resized(*picture.image, {cells.width, (has_blocks ? 2 : 1) * cells.height});
  if (picture.crosshair && has_blocks) add_crosshair(raster, *picture.crosshair, 2, 3);
  Drawing drawing{cells, has_blocks ? block_rows(raster, display) : ascii_rows(raster)};
  if (picture.crosshair && !has_blocks) {
    const auto [x, y] = dot_at(*picture.crosshair, cells);
    if (raster.holds(x, y))
      drawing.rows[static_cast<std::size_t>(y)][static_cast<std::size_t>(x)] = 'X';
  }
  return drawing;
}

std::string printed(const Picture& picture, Size cells, const Display& display) {
  const Drawing drawing = draw(picture, cells, display);
  if (drawing.dots)
    return pixel_codes(*drawing.dots, display) +
           std::string(display.pane ? static_cast<std::size_t>(drawing.cells.height) : 1, '\n');
  std::string text;
  for (const std::string& row : drawing.rows)
    text += (picture.plot ? row.substr(0, row.find_last_not_of(' ') + 1) : row) + '\n';
  return text;
}

Size printing_room() {
  winsize size{};
  if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
    return {80, 22};
  return {std::min<int>(size.ws_col, 130), std::clamp(size.ws_row - 2, 1, 34)};
}

}  // namespace tae::pictures
