#pragma once

#include <string>

#include "tutor/screen/canvas.hpp"
#include "tutor/screen/key.hpp"

namespace tae::tutor {

/// One line of text being edited.
class TextField {
 public:
  explicit TextField(std::string text = {}) : text_(std::move(text)), cursor_(text_.size()) {}

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Returns whether the key is one that edits or moves the cursor.
  bool press(const Key& key);
  /// Scrolls so that the cursor shows, and puts the canvas's cursor there.
  void draw(Canvas& canvas, int row, int column, int width, Style style = {}) const;

 private:
  [[nodiscard]] std::size_t previous() const;
  [[nodiscard]] std::size_t next() const;
  [[nodiscard]] std::size_t word_start() const;
  void insert(std::string text);
  void erase(std::size_t begin, std::size_t end);

  std::string text_;
  std::size_t cursor_;
};

}  // namespace tae::tutor
