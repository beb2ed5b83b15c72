#include "pictures/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace tae::pictures {

namespace {

bool is_drawable(Point value) { return std::abs(value.x) < 1e300 && std::abs(value.y) < 1e300; }

Axis axis_for(const std::vector<Point>& values, double Point::* part, double start, double end) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Point& value : values) {
    if (!is_drawable(value)) continue;
    low = std::min(low, value.*part);
    high = std::max(high, value.*part);
  }
  if (low > high) return {0, 1, start, end};
  const double scale = std::max({std::abs(low), std::abs(high), 1e-280});
  const double margin =
      high - low > scale * 1e-12 ? (high - low) * 0.04 : (low == 0 ? 1 : scale / 10);
  return {low - margin, high + margin, start, end};
}

/// At round values: multiples of 1, 2 or 5 times a power of ten.
std::vector<std::pair<double, std::string>> ticks_of(const Axis& axis) {
  const double rough = (axis.last - axis.first) / 7;
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power ? 10 : (rough > 2 * power ? 5 : 2));
  const double largest = std::max(std::abs(axis.first), std::abs(axis.last));
  const int digits = std::max(static_cast<int>(std::log10(largest / step)) + 2, 6);
  std::vector<std::pair<double, std::string>> ticks;
  for (auto count = std::llround(std::ceil(axis.first / step));
       static_cast<double>(count) * step <= axis.last; ++count) {
    const double value = static_cast<double>(count) * step;
    ticks.emplace_back(axis.place_of(value), fmt::format("{:.{}g}", value, digits));
  }
  return ticks;
}

Shape label(std::string text, Point at, Point anchor, Pen pen = ink, double degrees = 0) {
  return {.kind = Shape::Kind::text,
          .points = {at},
          .pen = pen,
          .text = std::move(text),
          .degrees = degrees,
          .anchor = anchor};
}

}  // namespace

Plot plot_of(const Chart& chart) {
  constexpr double tick = 0.012;
  const Axis x = axis_for(chart.values, &Point::x, 0.13, 0.97);
  const Axis y = axis_for(chart.values, &Point::y, 0.14, 0.92);
  Plot plot{.axes = {{1, x, y}}};
  std::vector<Shape>& shapes = plot.shapes;
  shapes.push_back({.points = {{x.start, y.start},
                               {x.end, y.start},
                               {x.end, y.end},
                               {x.start, y.end},
                               {x.start, y.start}}});
  for (auto& [place, text] : ticks_of(x)) {
    shapes.push_back({.points = {{place, y.start}, {place, y.start + 1.5 * tick}}});
    shapes.push_back(label(std::move(text), {place, y.start - 0.045}, {0.5, 0.5}));
  }
  for (auto& [place, text] : ticks_of(y)) {
    shapes.push_back({.points = {{x.start, place}, {x.start + tick, place}}});
    shapes.push_back(label(std::move(text), {x.start - tick, place}, {1, 0.5}));
  }
  const double middle = (x.start + x.end) / 2;
  shapes.push_back(label(chart.title, {middle, 0.97}, {0.5, 0.5}));
  shapes.push_back(label(chart.x_label, {middle, 0.03}, {0.5, 0.5}, yellow));
  shapes.push_back(label(chart.y_label, {0.015, (y.start + y.end) / 2}, {0.5, 0.5}, yellow, 90));

  std::vector<Shape> runs(1, {.pen = cyan});
  for (const Point& value : chart.values) {
    if (is_drawable(value))
      runs.back().points.push_back({x.place_of(value.x), y.place_of(value.y)});
    if (!is_drawable(value) && !runs.back().points.empty()) runs.push_back({.pen = cyan});
  }
  for (const Shape& run : runs) {
    if (chart.has_line && !run.points.empty()) shapes.push_back(run);
    for (const auto& [u, v] : chart.has_marks ? run.points : std::vector<Point>{})
      shapes.push_back(
          {.points =
               {{u - 0.004, v}, {u, v + 0.006}, {u + 0.004, v}, {u, v - 0.006}, {u - 0.004, v}},
           .pen = cyan,
           .size = 3});
  }
  return plot;
}

}  // namespace tae::pictures
