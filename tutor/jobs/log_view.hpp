#pragma once

#include <string>

#include "tutor/screen/canvas.hpp"
#include "tutor/screen/key.hpp"

namespace tae::tutor {

/// The end of a log, which stays in view until the user scrolls back.
class LogView {
 public:
  void set_text(std::string text) { text_ = std::move(text); }
  [[nodiscard]] bool is_empty() const { return text_.empty(); }
  [[nodiscard]] bool is_following() const { return rows_back_ == 0; }
  void follow() { rows_back_ = 0; }

  void press(const Key& key);
  void draw(Canvas& canvas, Area area);
  /// How many rows it would fill, up to `most`.
  [[nodiscard]] int rows_wanted(int columns, int most) const;

 private:
  std::string text_;
  int rows_back_ = 0;
  int page_ = 1;
};

}  // namespace tae::tutor
