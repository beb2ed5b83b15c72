#include "pictures/plot_raster.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "pictures/lettering.hpp"

namespace tae::pictures {

namespace {

class Painter {
 public:
  Painter(const Window& window, Size size, Theme theme)
      : raster(size, colour_of(ground, theme)),
        window_(window),
        theme_(theme),
        unit_(std::max(size.height / 650.0, 1.0)) {}

  void paint(const Shape& shape) {
    colour_ = colour_of(shape.pen, theme_);
    // What rubs out must also cover the soft edges of what was there.
    radius_ = unit_ * (shape.kind == Shape::Kind::dots ? 1.1 : 0.3 + 0.25 * shape.size) +
              (shape.pen == ground ? 0.7 : 0);
    if (shape.kind == Shape::Kind::text) return write(shape);
    if (shape.kind == Shape::Kind::area) return fill(shape);
    for_each_stroke(shape, window_, raster.size, 1.5 * unit_,
                    [&](Point from, Point to) { stroke(from, to); });
  }

  Raster raster;

 private:
  [[nodiscard]] Point placed(Point point) const {
    return on_surface(window_.shown(point), raster.size);
  }

  void blend(int x, int y, double share) {
    if (share <= 0 || !raster.holds(x, y)) return;
    const auto mixed = [&](std::uint8_t under, std::uint8_t over) {
      return static_cast<std::uint8_t>(under + std::min(share, 1.0) * (over - under));
    };
    Rgb& dot = raster.at(x, y);
    dot = {mixed(dot.red, colour_.red), mixed(dot.green, colour_.green),
           mixed(dot.blue, colour_.blue)};
  }

  /// Each dot is covered by how near it is.
  void stroke(Point from, Point to) {
    // Axes and ticks are sharper on the dots than between them.
    if (from.x == to.x) from.x = to.x = std::round(from.x);
    if (from.y == to.y) from.y = to.y = std::round(from.y);
    const bool is_steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    if (is_steep) from = {from.y, from.x};
    if (is_steep) to = {to.y, to.x};
    if (from.x > to.x) std::swap(from, to);
    const Point way{to.x - from.x, to.y - from.y};
    const double square = std::max(way.x * way.x + way.y * way.y, 1e-9);
    const int reach = static_cast<int>(1.5 * radius_) + 2;
    for (int x = static_cast<int>(from.x) - reach; x <= static_cast<int>(to.x) + reach; ++x) {
      const auto middle = static_cast<int>(
          from.y + way.y * std::clamp((x - from.x) / std::max(way.x, 1e-9), 0.0, 1.0));
      for (int y = middle - reach; y <= middle + reach; ++y) {
        const double t =
            std::clamp(((x - from.x) * way.x + (y - from.y) * way.y) / square, 0.0, 1.0);
        const Point gap{x - from.x - t * way.x, y - from.y - t * way.y};
        blend(is_steep ? y : x, is_steep ? x : y,
              radius_ + 0.5 - std::sqrt(gap.x * gap.x + gap.y * gap.y));
      }
    }
  }

  void fill(const Shape& shape) {
    std::vector<Point> corners(shape.points.size());
    std::ranges::transform(shape.points, corners.begin(),
                           [&](Point point) { return placed(point); });
    for (int y = 0; y < raster.size.height; ++y) {
      std::vector<int> crossings;
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const Point a = corners[i];
        const Point b = corners[(i + 1) % corners.size()];
        if ((a.y <= y) != (b.y <= y))
          crossings.push_back(static_cast<int>(std::clamp<double>(
              std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)), 0, raster.size.width)));
      }
      std::ranges::sort(crossings);
      for (std::size_t i = 1; i < crossings.size(); i += 2)
        std::fill_n(&raster.at(0, y) + crossings[i - 1], crossings[i] - crossings[i - 1], colour_);
    }
  }

  void write(const Shape& shape) {
    const Point at = placed(shape.points.front());
    if (std::abs(at.x) > 2.0 * raster.size.width || std::abs(at.y) > 2.0 * raster.size.height)
      return;
    const double height = capital_height(raster.size) * shape.size;
    const double cosine = std::cos(shape.degrees * std::numbers::pi / 180);
    const double sine = std::sin(shape.degrees * std::numbers::pi / 180);
    const auto turned = [&](Point point) {
      const double x =
          (point.x - shape.anchor.x * letter_width * static_cast<double>(shape.text.size())) *
          height;
      const double y = (point.y - std::lerp(-0.3, 1.3, shape.anchor.y)) * height;
      return Point{at.x + x * cosine - y * sine, at.y - x * sine - y * cosine};
    };
    radius_ = std::max(height / 22, 0.4) + (shape.pen == ground ? 0.7 : 0);
    for (const std::vector<Point>& line : strokes_of(shape.text)) {
      for (std::size_t i = 1; i < line.size(); ++i) stroke(turned(line[i - 1]), turned(line[i]));
    }
  }

  Window window_;
  Theme theme_;
  double unit_;
  Rgb colour_;
  double radius_ = 0;
};

}  // namespace

Raster raster_of(const Plot& plot, const Window& window, Size size, Theme theme) {
  Painter painter(window, size, theme);
  for (const Shape& shape : plot.shapes) painter.paint(shape);
  return std::move(painter.raster);
}

}  // namespace tae::pictures
