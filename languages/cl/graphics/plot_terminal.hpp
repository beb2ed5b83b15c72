#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pictures/plot.hpp"

namespace tae::cl {

/// Where the user sees plots, as the CL needs it.
class PlotTerminal {
 public:
  virtual ~PlotTerminal() = default;

  [[nodiscard]] virtual bool can_print_plots() = 0;
  [[nodiscard]] virtual bool has_cursor() = 0;
  /// Among the other output.
  virtual void print_plot(const pictures::Plot& plot) = 0;
  /// Shows the plot with the task's latest words, and keeps the window afterwards. Gives a key, or
  /// a colon and its command; with a question, a line. Throws after Ctrl-C.
  virtual std::string read_cursor(const std::string& task, pictures::PlotView& view,
                                  const std::vector<std::string>& words,
                                  const std::optional<std::string>& question) = 0;
  /// Gives the window back.
  virtual void leave_plot() = 0;
  /// Lets the user read what is there, before the plot covers it.
  virtual void pause() = 0;
};

}  // namespace tae::cl
