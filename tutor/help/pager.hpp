#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tutor/help/page.hpp"
#include "tutor/screen/screen.hpp"
#include "tutor/screen/text_field.hpp"

namespace tae::tutor {

/// Scrolls through a page, and searches it.
class Pager final : public Screen {
 public:
  explicit Pager(Page page) : page_(std::move(page)) {}

  void draw(Canvas& canvas) override;
  void press(const Key& key) override;
  [[nodiscard]] bool is_done() const override { return done_; }

 private:
  struct Row {
    StyledLine text;
    std::size_t line = 0;  ///< Where in the page its paragraph starts.
  };

  void fit_to(int columns);
  void scroll(std::ptrdiff_t rows);
  void press_in_search(const Key& key);
  /// Goes to the nearest row with a match, from `start` on in that direction, wrapping round.
  void find(std::size_t start, bool forwards);
  void draw_row(Canvas& canvas, int at, const Row& row) const;

  Page page_;
  std::vector<Row> rows_;
  int columns_ = 0;
  std::size_t height_ = 1;
  std::size_t top_ = 0;
  std::optional<TextField> search_;
  std::string sought_;
  std::size_t search_start_ = 0;
  std::optional<std::size_t> found_;
  bool done_ = false;
};

}  // namespace tae::tutor
