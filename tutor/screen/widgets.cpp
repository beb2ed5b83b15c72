#include "tutor/screen/widgets.hpp"

#include <algorithm>

#include "globals/text.hpp"

namespace tae::tutor {
namespace {

int width_of_hint(const Hint& hint) { return width_of(hint.key) + width_of(hint.action) + 3; }

bool has_letters_in_order(std::string_view name, std::string_view word) {
  for (const char c : name) {
    if (!word.empty() && upper(c) == upper(word.front())) word.remove_prefix(1);
  }
  return word.empty();
}

std::optional<int> word_rank(std::string_view word, std::string_view name, std::string_view text) {
  if (abbreviates(word, name)) return word.size() == name.size() ? 0 : 1;
  if (find_folded(name, word) != std::string_view::npos) return 2;
  if (find_folded(text, word) != std::string_view::npos) return 3;
  return has_letters_in_order(name, word) ? std::optional(4) : std::nullopt;
}

}  // namespace

void draw_title(Canvas& canvas, std::string_view name, std::string_view title,
                std::string_view remark) {
  const int end = canvas.put(
      0, 1, {{std::string(name), style::heading}, {"  " + std::string(title), style::strong}},
      canvas.columns() - 2);
  const int start = canvas.columns() - 1 - width_of(remark);
  if (start > end + 1) canvas.put(0, start, remark, style::faint);
}

void draw_rule(Canvas& canvas, Area area, const StyledLine& label) {
  canvas.fill({area.row, area.column, 1, area.columns}, "─", style::faint);
  if (label.empty()) return;
  const int start = canvas.put(area.row, area.column + 1, " ");
  canvas.put(area.row, canvas.put(area.row, start, label, area.columns - 4), " ");
}

void draw_hints(Canvas& canvas, std::span<const Hint> hints, std::string_view remark) {
  const int row = canvas.rows() - 1;
  const int end = canvas.columns() - (remark.empty() ? 0 : width_of(remark) + 3);
  canvas.put(row, end + 2, remark, style::strong);
  int column = 1;
  for (const Hint& hint : hints) {
    const bool last = &hint == &hints.back();
    if (!last && column + width_of_hint(hint) + width_of_hint(hints.back()) - 2 > end) continue;
    column =
        2 + canvas.put(row, column,
                       {{std::string(hint.key), style::heading}, {" " + std::string(hint.action)}});
  }
}

bool Selection::press(const Key& key, std::size_t count) {
  const std::size_t last = std::max<std::size_t>(count, 1) - 1;
  switch (key.code) {
    case Key::up: index_ -= std::min<std::size_t>(index_, 1); break;
    case Key::down: ++index_; break;
    case Key::page_up: index_ -= std::min(index_, page_); break;
    case Key::page_down: index_ += page_; break;
    case Key::home: index_ = 0; break;
    case Key::end: index_ = last; break;
    default: return false;
  }
  index_ = std::min(index_, last);
  return true;
}

void Selection::fit(Canvas& canvas, Area area, std::size_t count) {
  page_ = static_cast<std::size_t>(std::max(area.rows, 1));
  index_ = std::min(index_, std::max<std::size_t>(count, 1) - 1);
  top_ = std::min({top_, index_, count - std::min(count, page_)});
  top_ = std::max(top_, index_ + 1 - std::min(index_ + 1, page_));
  draw_scroll_bar(canvas, area, top_, count);
}

void draw_scroll_bar(Canvas& canvas, Area area, std::size_t top, std::size_t count) {
  const auto rows = static_cast<std::size_t>(std::max(area.rows, 0));
  if (count <= rows || rows == 0) return;
  const std::size_t length = std::max<std::size_t>(rows * rows / count, 1);
  const std::size_t start = (rows - length) * std::min(top, count - rows) / (count - rows);
  const int column = area.column + area.columns - 1;
  canvas.fill({area.row, column, area.rows, 1}, "│", style::faint);
  canvas.fill({area.row + static_cast<int>(start), column, static_cast<int>(length), 1}, "┃",
              style::accent);
}

std::optional<int> match_rank(std::string_view pattern, std::string_view name,
                              std::string_view text) {
  int total = 0;
  while (!(pattern = trim(pattern)).empty()) {
    const std::string_view word = pattern.substr(0, pattern.find(' '));
    pattern.remove_prefix(word.size());
    const auto rank = word_rank(word, name, text);
    if (!rank) return std::nullopt;
    total += *rank;
  }
  return total;
}

}  // namespace tae::tutor
