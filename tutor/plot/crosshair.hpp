#pragma once

#include <chrono>
#include <string>

#include "pictures/plot.hpp"
#include "tutor/screen/canvas.hpp"
#include "tutor/screen/key.hpp"

namespace tae::tutor {

/// How far an arrow moves: one dot, or more while the key is held or shifted.
class Stride {
 public:
  /// To the right and up. Nothing for other keys.
  std::optional<pictures::Point> dots_for(const Key& key);

 private:
  Key::Code last_ = Key::text;
  int repeats_ = 0;
  std::chrono::steady_clock::time_point when_;
};

/// Moves over a plot, and magnifies it. The letters are those of IRAF's cursor mode.
class Crosshair {
 public:
  /// Returns whether the key is one of its own.
  bool press(const Key& key, pictures::PlotView& view);
  void draw(Canvas& canvas, Area area, const pictures::PlotView& view);

  static constexpr std::string_view help =
      R"(  Arrows, a click       Move the crosshair; it speeds up while a key is held
  Shift-arrows, H J K L Move it farther
  Z, X, Y               Magnify both ways, across, or upwards
  P, 0                  Magnify less; show the whole plot
  M                     Put the crosshair's place in the middle)";

 private:
  Stride stride_;
  pictures::Size dots_{160, 80};
};

/// `x 4861.3  y 0.82`, in the plot's own units.
std::string position_text(const pictures::PlotView& view);

}  // namespace tae::tutor
