#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tutor/screen/screen.hpp"
#include "tutor/screen/text_field.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

/// A list to choose from, which narrows as the user types.
class Picker final : public Screen {
 public:
  struct Choice {
    std::string name;
    std::string text;
    bool ticked = false;
  };
  enum class Count : std::uint8_t { one, several };

  /// Starts on the first choice that is ticked.
  Picker(std::string title, std::vector<Choice> choices, Count count = Count::one);

  void draw(Canvas& canvas) override {
    draw_in(canvas, {0, 0, canvas.rows() - 1, canvas.columns()});
  }
  /// Also draws the key hints.
  void draw_in(Canvas& canvas, Area area);
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return done_; }

  /// Nothing if the user left.
  [[nodiscard]] const std::optional<std::vector<std::string>>& chosen() const { return chosen_; }
  [[nodiscard]] int rows_wanted() const {
    return static_cast<int>(std::min<std::size_t>(choices_.size(), 1000)) + 1;
  }

 private:
  void narrow();
  void accept();

  std::string title_;
  std::vector<Choice> choices_;
  Count count_;
  std::vector<std::size_t> shown_;
  TextField filter_;
  Selection selection_;
  bool has_ticked_ = false;
  bool done_ = false;
  std::optional<std::vector<std::string>> chosen_;
};

}  // namespace tae::tutor
