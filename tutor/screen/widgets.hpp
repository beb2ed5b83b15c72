#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tutor/screen/canvas.hpp"
#include "tutor/screen/key.hpp"

/// The parts that every screen is made of, so that all look and act alike.
namespace tae::tutor {

/// The top row: a name, what it is, and at the right a remark if there is room.
void draw_title(Canvas& canvas, std::string_view name, std::string_view title,
                std::string_view remark = {});
/// A line across an area's first row, with a label in it.
void draw_rule(Canvas& canvas, Area area, const StyledLine& label = {});

struct Hint {
  std::string_view key;
  std::string_view action;
};
/// The bottom row. Those that do not fit are dropped from the end, except the very last.
/// A remark stands at the right.
void draw_hints(Canvas& canvas, std::span<const Hint> hints, std::string_view remark = {});

/// Which item of a list is selected, and which are in view.
class Selection {
 public:
  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] std::size_t top() const { return top_; }
  void select(std::size_t index) { index_ = index; }
  /// Returns whether the key is one that moves through a list of `count` items.
  bool press(const Key& key, std::size_t count);
  /// Scrolls the selection into the area, and draws a scroll bar in its last column if needed.
  void fit(Canvas& canvas, Area area, std::size_t count);

 private:
  std::size_t index_ = 0;
  std::size_t top_ = 0;
  std::size_t page_ = 1;
};

/// In the area's last column, unless all `count` rows are in view.
void draw_scroll_bar(Canvas& canvas, Area area, std::size_t top, std::size_t count);

/// How well a typed pattern finds an item; lower is better, and nothing is no match. Each word of
/// the pattern must be in the name or the text, or have its letters in the name in order.
std::optional<int> match_rank(std::string_view pattern, std::string_view name,
                              std::string_view text);

}  // namespace tae::tutor
