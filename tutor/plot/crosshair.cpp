#include "tutor/plot/crosshair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tae::tutor {

namespace {

/// With the crosshair in the middle, as far as the plot's edges allow.
void magnify(pictures::PlotView& view, double across, double up) {
  pictures::Window& window = view.window;
  window.width = std::clamp(window.width / across, 1e-3, 1.0);
  window.height = std::clamp(window.height / up, 1e-3, 1.0);
  window.corner = {std::clamp(view.cursor.x - window.width / 2, 0.0, 1 - window.width),
                   std::clamp(view.cursor.y - window.height / 2, 0.0, 1 - window.height)};
}

Key as_arrow(const Key& key) {
  constexpr std::array arrows{Key::left, Key::down, Key::up, Key::right};
  const std::size_t letter = key.characters.size() == 1
                                 ? std::string_view("HJKL").find(key.characters)
                                 : std::string_view::npos;
  return letter < arrows.size() ? Key{.code = arrows.at(letter), .is_shifted = true} : key;
}

}  // namespace

std::optional<pictures::Point> Stride::dots_for(const Key& key) {
  if (key.code < Key::up || key.code > Key::right) return std::nullopt;
  const auto now = std::chrono::steady_clock::now();
  // A held key repeats faster than fingers do, and slower than a script's keys come.
  const auto pause =
      std::chrono::duration_cast<std::chrono::milliseconds>(now - std::exchange(when_, now))
          .count();
  repeats_ = std::exchange(last_, key.code) == key.code && pause < 70
                 ? repeats_ + (pause > 15 ? 1 : 0)
                 : 0;
  const double dots = key.is_shifted ? 12 : std::min(1 + repeats_ / 4, 8);
  if (key.code == Key::left || key.code == Key::right)
    return pictures::Point{key.code == Key::left ? -dots : dots, 0};
  return pictures::Point{0, key.code == Key::down ? -dots : dots};
}

bool Crosshair::press(const Key& key, pictures::PlotView& view) {
  const pictures::Window& window = view.window;
  const auto is = [&](const char* letter) { return key == Key::typed(letter); };
  if (const auto way = stride_.dots_for(as_arrow(key))) {
    view.cursor = {std::clamp(view.cursor.x + way->x * window.width / dots_.width, 0.0, 1.0),
                   std::clamp(view.cursor.y + way->y * window.height / dots_.height, 0.0, 1.0)};
    const auto [x, y] = window.shown(view.cursor);
    if (x < 0 || x > 1 || y < 0 || y > 1) magnify(view, 1, 1);
  } else if (key.in_picture) {
    view.cursor = {window.corner.x + key.in_picture->x * window.width,
                   window.corner.y + key.in_picture->y * window.height};
  } else if (is("Z") || is("X") || is("Y") || is("M")) {
    magnify(view, is("Z") || is("X") ? 2 : 1, is("Z") || is("Y") ? 2 : 1);
  } else if (is("P") || is("0")) {
    magnify(view, is("P") ? 0.5 : 1e-3, is("P") ? 0.5 : 1e-3);
  } else {
    return key.code == Key::click;
  }
  return true;
}

void Crosshair::draw(Canvas& canvas, Area area, const pictures::PlotView& view) {
  // A step is one dot of braille, or two pixels.
  const pictures::Size dots = canvas.dots_in(area);
  dots_ = {std::max({dots.width / 2, 2 * area.columns, 1}),
           std::max({dots.height / 2, 4 * area.rows, 1})};
  canvas.insets.push_back(
      {area, {.plot = view.plot, .window = view.window, .crosshair = view.cursor}});
}

std::string position_text(const pictures::PlotView& view) {
  const pictures::Axes axes = view.plot->axes_at(view.cursor);
  return fmt::format("x {:.6g}  y {:.6g}", axes.x.value_at(view.cursor.x),
                     axes.y.value_at(view.cursor.y));
}

}  // namespace tae::tutor
