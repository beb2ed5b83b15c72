#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "tutor/form/form.hpp"
#include "tutor/jobs/log_view.hpp"
#include "tutor/screen/canvas.hpp"

namespace tae::tutor {

/// The runs that a form has made without closing: the latest, beside the one before.
class Workbench {
 public:
  void start(const Form& form);
  /// Returns whether the run has just ended.
  bool update(Host& host);
  void stop() { latest_->trial->stop(); }

  [[nodiscard]] bool has_run() const { return latest_.has_value(); }
  [[nodiscard]] bool is_running() const { return latest_ && !latest_->trial->is_over; }
  /// The call of the latest run.
  [[nodiscard]] std::string call() const { return latest_ ? latest_->call : ""; }
  [[nodiscard]] const std::string& output() const { return latest_->trial->output; }
  void draw(Canvas& canvas, Area area);

 private:
  struct Run {
    int number = 1;
    std::string call;
    std::map<std::string, std::string> values;
    std::unique_ptr<Trial> trial;
    std::string file;
    Preview preview;  ///< Taken at once, since the next run may overwrite the file.
  };

  [[nodiscard]] StyledLine heading() const;
  [[nodiscard]] std::vector<StyledLine> result_lines() const;
  void draw_pictures(Canvas& canvas, Area area) const;

  std::optional<Run> latest_;
  std::optional<Run> before_;
  LogView log_;
};

}  // namespace tae::tutor
