#pragma once

#include <string>
#include <vector>

#include "pictures/plot.hpp"

namespace tae::pictures {

struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Point> values;  ///< One that is not finite leaves a gap.
  bool has_line = true;
  bool has_marks = false;
};

/// With axes, ticks and labels.
Plot plot_of(const Chart& chart);

}  // namespace tae::pictures
