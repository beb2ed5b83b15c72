#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pictures/raster.hpp"

namespace tae::pictures {

/// On a plot, both run from 0 to 1, from the lower left.
struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(const Point&, const Point&) = default;
};

/// Where such a point lies among the dots of a surface whose y runs down.
inline Point on_surface(Point point, Size size) {
  return {point.x * (size.width - 1), (1 - point.y) * (size.height - 1)};
}

/// IRAF's numbers for colours.
enum Pen : std::uint8_t { ground, ink, red, green, blue, cyan, yellow, magenta, purple, frame };

enum class Theme : std::uint8_t { screen, paper };
Rgb colour_of(Pen pen, Theme theme);

struct Shape {
  enum class Kind : std::uint8_t { line, dots, area, text };
  enum class Dash : std::uint8_t { solid, dashed, dotted, both };

  Kind kind = Kind::line;
  std::vector<Point> points;
  Pen pen = ink;
  Dash dash = Dash::solid;
  double size = 1;  ///< Of a line's width or a text's letters, as a multiple of the usual.
  std::string text;
  double degrees = 0;  ///< Of the direction of writing.
  Point anchor;        ///< Which part of the text's box lies at its point.
};

/// How a stretch of the plot stands for a range of values.
struct Axis {
  enum class Scale : std::uint8_t { linear, log, extended_log };

  double first = 0;
  double last = 1;
  double start = 0;
  double end = 1;
  Scale scale = Scale::linear;

  [[nodiscard]] double value_at(double place) const;
  [[nodiscard]] double place_of(double value) const;
};

struct Axes {
  int number = 0;
  Axis x;
  Axis y;
};

struct Plot {
  std::vector<Shape> shapes;
  std::vector<Axes> axes;

  /// Those that alone enclose the point, or else the nearest. Without any, the plot's own.
  [[nodiscard]] Axes axes_at(Point point) const;
};

/// The part of a plot that is shown.
struct Window {
  Point corner;
  double width = 1;
  double height = 1;

  [[nodiscard]] Point shown(Point point) const {
    return {(point.x - corner.x) / width, (point.y - corner.y) / height};
  }
  friend bool operator==(const Window&, const Window&) = default;
};

/// A plot as the user is looking at it.
struct PlotView {
  std::shared_ptr<const Plot> plot;
  Window window;
  Point cursor{0.5, 0.5};
};

/// Calls `stroke` with the ends of each piece of a line or dash, on a surface of that size whose y
/// runs down. `unit` is the length of a dot.
void for_each_stroke(const Shape& line, const Window& window, Size size, double unit,
                     const std::function<void(Point, Point)>& stroke);

}  // namespace tae::pictures
