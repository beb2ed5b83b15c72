#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tutor/help/pager.hpp"
#include "tutor/plot/crosshair.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/text_field.hpp"

namespace tae::tutor {

/// A task's plot with its latest words below, until the user gives it a key or a line.
class CursorScreen final : public Screen {
 public:
  /// With a question, a line is wanted.
  CursorScreen(std::string task, pictures::PlotView& view, std::vector<std::string> words,
               std::optional<std::string> question);

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return answer_.has_value(); }
  [[nodiscard]] bool takes_clicks() const override { return !pager_; }

  /// The line, or one character, or a colon and its command.
  [[nodiscard]] const std::string& answer() const { return *answer_; }

 private:
  void press_typing(const Key& key);
  /// One that starts with a dot, and so is not the task's.
  void obey(const std::string& command);

  std::string task_;
  pictures::PlotView& view_;
  std::vector<std::string> words_;
  std::optional<std::string> question_;
  Crosshair crosshair_;
  std::optional<TextField> field_;
  std::optional<Pager> pager_;
  std::optional<std::string> answer_;
};

}  // namespace tae::tutor
