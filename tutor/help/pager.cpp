#include "tutor/help/pager.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {

void Pager::fit_to(int columns) {
  if (std::exchange(columns_, columns) == columns) return;
  const std::size_t top_line = rows_.empty() ? 0 : rows_[top_].line;
  rows_.clear();
  found_.reset();
  const auto is_empty = [](const StyledLine& line) { return line.empty(); };
  for (auto begin = page_.lines.begin(); begin != page_.lines.end();) {
    const auto end = std::find_if(begin + 1, page_.lines.end(), is_empty);
    const auto line = static_cast<std::size_t>(begin - page_.lines.begin());
    if (line == top_line) top_ = rows_.size();
    for (StyledLine& text : wrapped({begin, end}, columns))
      rows_.push_back({std::move(text), line});
    begin = end;
  }
}

void Pager::scroll(std::ptrdiff_t rows) {
  const std::ptrdiff_t lowest =
      std::max<std::ptrdiff_t>(std::ssize(rows_) - static_cast<std::ptrdiff_t>(height_), 0);
  top_ = static_cast<std::size_t>(
      std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(top_) + rows, 0, lowest));
}

void Pager::find(std::size_t start, bool forwards) {
  found_.reset();
  for (std::size_t step = 0; step < rows_.size() && !found_; ++step) {
    const std::size_t row = (forwards ? start + step : start + rows_.size() - step) % rows_.size();
    if (find_folded(text_of(rows_[row].text), sought_) != std::string::npos) found_ = row;
  }
  if (!found_ || (*found_ >= top_ && *found_ < top_ + height_)) return;
  top_ = *found_;
  scroll(-static_cast<std::ptrdiff_t>(height_ / 4));
}

void Pager::press_in_search(const Key& key) {
  if (search_->press(key)) {
    sought_ = search_->text();
    find(search_start_, true);
    return;
  }
  if (key.code == Key::escape || key == Key::ctrl('C')) sought_.clear();
  search_.reset();
}

void Pager::press(const Key& key) {
  if (search_) return press_in_search(key);
  const auto is = [&](const char* letter) { return key == Key::typed(letter); };
  const auto page = static_cast<std::ptrdiff_t>(height_);
  if (key.code == Key::up || is("k")) scroll(-1);
  if (key.code == Key::down || is("j")) scroll(1);
  if (key.code == Key::page_up || is("b")) scroll(-page);
  if (key.code == Key::page_down || key.code == Key::enter || is(" ")) scroll(page);
  if (key.code == Key::home || is("g")) scroll(-std::ssize(rows_));
  if (key.code == Key::end || is("G")) scroll(std::ssize(rows_));
  if (is("n")) find(found_ ? *found_ + 1 : top_, true);
  if (is("N")) find(found_.value_or(top_) + rows_.size() - 1, false);
  if (is("/") || key == Key::ctrl('F')) {
    search_.emplace();
    search_start_ = top_;
  }
  done_ = key.code == Key::escape || is("q") || key == Key::ctrl('C') || key == Key::f(1);
}

void Pager::draw_row(Canvas& canvas, int at, const Row& row) const {
  canvas.put(at, 0, row.text);
  const std::string text = text_of(row.text);
  for (std::size_t match = 0; (match = find_folded(text, sought_, match)) != std::string::npos;
       match += sought_.size()) {
    canvas.highlight(at, width_of(text.substr(0, match)), width_of(sought_));
  }
}

void Pager::draw(Canvas& canvas) {
  // Old help is written for all of 80 columns, so there is no margin and no scroll bar.
  const Area body{2, 0, canvas.rows() - 4, canvas.columns()};
  height_ = static_cast<std::size_t>(std::max(body.rows, 1));
  fit_to(body.columns);
  scroll(0);
  draw_title(canvas, page_.name, page_.title);
  draw_rule(canvas, {1, 0, 1, canvas.columns()});
  const std::size_t end = std::min(top_ + height_, rows_.size());
  for (std::size_t row = top_; row < end; ++row)
    draw_row(canvas, body.row + static_cast<int>(row - top_), rows_[row]);
  if (rows_.empty()) canvas.put(body.row, 1, "Nothing has been written about this.", style::faint);

  StyledLine state;
  if (rows_.size() > height_)
    state.push_back({fmt::format("{}%", 100 * end / rows_.size()), style::faint});
  if (!sought_.empty() && !found_) state = {{"not found: " + sought_, style::bad}};
  draw_rule(canvas, {canvas.rows() - 2, 0, 1, canvas.columns()}, state);
  if (search_) {
    canvas.put(canvas.rows() - 1, 1, "/", style::heading);
    return search_->draw(canvas, canvas.rows() - 1, 2, canvas.columns() - 3);
  }
  std::vector<Hint> hints{
      {"/", "search"}, {"Space", "next page"}, {"b", "previous"}, {"Esc", "back"}};
  if (!sought_.empty()) hints.insert(hints.begin() + 1, {"n N", "next, last match"});
  draw_hints(canvas, hints);
}

}  // namespace tae::tutor
