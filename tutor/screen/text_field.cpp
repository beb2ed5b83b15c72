#include "tutor/screen/text_field.hpp"

#include <algorithm>

namespace tae::tutor {

bool TextField::press(const Key& key) {
  if (key.code == Key::text) {
    insert(key.characters);
  } else if (key.code == Key::left) {
    cursor_ = previous();
  } else if (key.code == Key::right) {
    cursor_ = next();
  } else if (key.code == Key::home || key == Key::ctrl('A')) {
    cursor_ = 0;
  } else if (key.code == Key::end || key == Key::ctrl('E')) {
    cursor_ = text_.size();
  } else if (key.code == Key::backspace) {
    erase(previous(), cursor_);
  } else if (key.code == Key::erase) {
    erase(cursor_, next());
  } else if (key == Key::ctrl('W')) {
    erase(word_start(), cursor_);
  } else if (key == Key::ctrl('U')) {
    erase(0, cursor_);
  } else if (key == Key::ctrl('K')) {
    erase(cursor_, text_.size());
  } else {
    return false;
  }
  return true;
}

/// Pasted lines become words: a line end must never act as Enter.
void TextField::insert(std::string text) {
  const auto ends_line = [](char c) { return c == '\r' || c == '\n'; };
  while (!text.empty() && ends_line(text.back())) text.pop_back();
  std::ranges::replace_if(text, ends_line, ' ');
  text_.insert(cursor_, text);
  cursor_ += text.size();
}

void TextField::erase(std::size_t begin, std::size_t end) {
  text_.erase(begin, end - begin);
  cursor_ = begin;
}

std::size_t TextField::previous() const {
  std::size_t start = 0;
  for (std::size_t at = 0; at < cursor_;
       at += first_glyph(std::string_view(text_).substr(at)).bytes)
    start = at;
  return start;
}

std::size_t TextField::next() const {
  return cursor_ == text_.size()
             ? cursor_
             : cursor_ + first_glyph(std::string_view(text_).substr(cursor_)).bytes;
}

std::size_t TextField::word_start() const {
  const std::string_view before = std::string_view(text_).substr(0, cursor_);
  const std::size_t last = before.find_last_not_of(" ,/");
  return last == std::string_view::npos ? 0 : before.find_last_of(" ,/", last) + 1;
}

void TextField::draw(Canvas& canvas, int row, int column, int width, Style style) const {
  std::string_view shown = text_;
  int before_cursor = width_of(shown.substr(0, cursor_));
  const int room = cursor_ == text_.size() ? width - 1 : width - 2;
  while (before_cursor > std::max(room, 0)) {
    const Glyph hidden = first_glyph(shown);
    shown.remove_prefix(hidden.bytes);
    before_cursor -= hidden.width;
  }
  canvas.fill({row, column, 1, width}, " ", style);
  canvas.put(row, column, shown, style, width);
  if (shown.size() < text_.size()) canvas.put(row, column, "…", style, width);
  canvas.cursor = {row, column + before_cursor};
}

}  // namespace tae::tutor
