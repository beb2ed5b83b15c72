#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pictures/display.hpp"
#include "tutor/screen/canvas.hpp"

namespace tae::tutor {

/// Draws a canvas's pictures, of which ncurses knows nothing, and only those that have changed.
class InsetPainter {
 public:
  /// After the text has been drawn.
  void paint(std::span<const Canvas::Inset> insets, const pictures::Display& display);
  /// Before the window is wiped or given back.
  void remove_all(const pictures::Display& display) { paint({}, display); }
  [[nodiscard]] std::optional<pictures::Point> point_at(int row, int column) const;

 private:
  struct Painted {
    Canvas::Inset inset;
    pictures::Size cells;
  };

  std::vector<Painted> painted_;
};

}  // namespace tae::tutor
