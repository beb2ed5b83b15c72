#include "pictures/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace tae::pictures {

namespace {

double on_scale(double value, Axis::Scale scale) {
  if (scale == Axis::Scale::linear) return value;
  if (scale == Axis::Scale::log) return std::log10(value);
  return std::abs(value) > 10 ? std::copysign(std::log10(std::abs(value)), value) : value / 10;
}

double off_scale(double value, Axis::Scale scale) {
  if (scale == Axis::Scale::linear) return value;
  if (scale == Axis::Scale::log) return std::pow(10, value);
  return std::abs(value) > 1 ? std::copysign(std::pow(10, std::abs(value)), value) : value * 10;
}

/// The lengths of its marks and gaps in turn.
std::span<const double> pattern_of(Shape::Dash dash) {
  static constexpr std::array<double, 8> lengths{6, 4, 0.5, 3, 6, 3, 0.5, 3};
  const auto first = 2 * (static_cast<std::size_t>(dash) - 1);
  return std::span(lengths).subspan(first, dash == Shape::Dash::both ? 4 : 2);
}

/// Cuts off what lies outside the surface, and returns whether anything is left.
bool clip(Point& from, Point& to, Size size) {
  double enter = 0;
  double leave = 1;
  const auto limit = [&](double start, double change, int length) {
    if (change == 0) return start >= -1 && start <= length + 1;
    const double a = (-1 - start) / change;
    const double b = (length + 1 - start) / change;
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
    return enter <= leave;
  };
  const Point change{to.x - from.x, to.y - from.y};
  if (!limit(from.x, change.x, size.width) || !limit(from.y, change.y, size.height)) return false;
  to = {from.x + leave * change.x, from.y + leave * change.y};
  from = {from.x + enter * change.x, from.y + enter * change.y};
  return true;
}

}  // namespace

Rgb colour_of(Pen pen, Theme theme) {
  // Those for a screen are all in the smallest palette that a terminal may have.
  static constexpr std::array<Rgb, 10> on_screen{{Rgb::grey(20),
                                                  Rgb::grey(235),
                                                  {255, 102, 102},
                                                  {102, 204, 102},
                                                  {102, 153, 255},
                                                  {102, 204, 255},
                                                  {255, 204, 102},
                                                  {255, 102, 204},
                                                  {204, 153, 255},
                                                  Rgb::grey(20)}};
  static constexpr std::array<Rgb, 10> on_paper{{Rgb::grey(255),
                                                 Rgb::grey(0),
                                                 {200, 30, 30},
                                                 {20, 130, 50},
                                                 {30, 70, 200},
                                                 {20, 95, 150},
                                                 {70, 70, 70},
                                                 {180, 30, 140},
                                                 {110, 50, 170},
                                                 Rgb::grey(255)}};
  return (theme == Theme::screen ? on_screen : on_paper).at(pen);
}

double Axis::value_at(double place) const {
  return off_scale(
      std::lerp(on_scale(first, scale), on_scale(last, scale), (place - start) / (end - start)),
      scale);
}

double Axis::place_of(double value) const {
  const double from = on_scale(first, scale);
  return std::lerp(start, end, (on_scale(value, scale) - from) / (on_scale(last, scale) - from));
}

Axes Plot::axes_at(Point point) const {
  const auto encloses = [&](const Axes& each) {
    return point.x >= each.x.start && point.x <= each.x.end && point.y >= each.y.start &&
           point.y <= each.y.end;
  };
  const auto distance = [&](const Axes& each) {
    return std::hypot(point.x - (each.x.start + each.x.end) / 2,
                      point.y - (each.y.start + each.y.end) / 2);
  };
  if (std::ranges::count_if(axes, encloses) == 1) return *std::ranges::find_if(axes, encloses);
  // As in IRAF, the last of equals wins.
  return axes.empty() ? Axes{}
                      : *std::ranges::min_element(axes.rbegin(), axes.rend(), {}, distance);
}

void for_each_stroke(const Shape& line, const Window& window, Size size, double unit,
                     const std::function<void(Point, Point)>& stroke) {
  const auto placed = [&](std::size_t index) {
    return on_surface(window.shown(line.points[index]), size);
  };
  std::size_t piece = 0;
  double used = 0;
  const bool is_joined = line.kind != Shape::Kind::dots && line.points.size() > 1;
  for (std::size_t i = is_joined ? 1 : 0; i < line.points.size(); ++i) {
    Point from = placed(is_joined ? i - 1 : i);
    Point to = placed(i);
    if (!clip(from, to, size)) continue;
    if (line.dash == Shape::Dash::solid || !is_joined) {
      stroke(from, to);
      continue;
    }
    const std::span<const double> pattern = pattern_of(line.dash);
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const auto along = [&](double way) {
      return Point{std::lerp(from.x, to.x, way / length), std::lerp(from.y, to.y, way / length)};
    };
    for (double way = 0; way < length;) {
      const double left = pattern[piece % pattern.size()] * unit - used;
      const double step = std::min(left, length - way);
      if (piece % 2 == 0) stroke(along(way), along(way + step));
      used = step < left ? used + step : 0;
      piece += step < left ? 0 : 1;
      way = step < left ? length : way + step;
    }
  }
}

}  // namespace tae::pictures
