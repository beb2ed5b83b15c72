#pragma once

#include "languages/cl/graphics/plot_terminal.hpp"
#include "tm/session/session.hpp"

namespace tae {

/// The session's terminal, as the CL's graphics see it.
class SessionPlots final : public cl::PlotTerminal {
 public:
  explicit SessionPlots(Session& session) : session_(session) {}

  bool can_print_plots() override;
  bool has_cursor() override;
  void print_plot(const pictures::Plot& plot) override;
  std::string read_cursor(const std::string& task, pictures::PlotView& view,
                          const std::vector<std::string>& words,
                          const std::optional<std::string>& question) override;
  void leave_plot() override;
  void pause() override;

 private:
  Session& session_;
};

}  // namespace tae
