#include "tutor/jobs/log_view.hpp"

#include <algorithm>
#include <vector>

namespace tae::tutor {
namespace {

/// A progress meter writes its line again after each carriage return.
std::string_view last_writing_of(std::string_view line) {
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line.substr(line.rfind('\r') + 1);
}

/// Broken at the edge, as a terminal would, so that columns of output stay aligned.
std::vector<std::string> rows_of_log_line(std::string_view line, int width) {
  constexpr int tab_width = 8;
  std::vector<std::string> rows(1);
  for (int used = 0; !line.empty();) {
    const int gap = tab_width - used % tab_width;
    const Glyph glyph = line.front() == '\t'
                            ? Glyph{1, std::string(static_cast<std::size_t>(gap), ' '), gap}
                            : first_glyph(line);
    if (used > 0 && used + glyph.width > width) {
      rows.emplace_back();
      used = 0;
    }
    rows.back() += glyph.shown;
    used += glyph.width;
    line.remove_prefix(glyph.bytes);
  }
  return rows;
}

}  // namespace

void LogView::press(const Key& key) {
  switch (key.code) {
    case Key::up: ++rows_back_; break;
    case Key::down: --rows_back_; break;
    case Key::page_up: rows_back_ += page_; break;
    case Key::page_down: rows_back_ -= page_; break;
    case Key::home: rows_back_ = static_cast<int>(text_.size()); break;
    case Key::end: rows_back_ = 0; break;
    default: break;
  }
  rows_back_ = std::max(rows_back_, 0);
}

int LogView::rows_wanted(int columns, int most) const {
  int rows = 0;
  for (std::string_view rest = text_; !rest.empty() && rows < most;) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rows += static_cast<int>(rows_of_log_line(last_writing_of(line), columns).size());
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  return std::min(rows, most);
}

void LogView::draw(Canvas& canvas, Area area) {
  page_ = std::max(area.rows, 1);
  std::string_view rest = text_;
  if (rest.ends_with('\n')) rest.remove_suffix(1);
  std::vector<Span> last_first;
  for (bool more = true; more && std::ssize(last_first) < rows_back_ + area.rows;) {
    const std::size_t newline = rest.rfind('\n');
    const std::string_view line = last_writing_of(rest.substr(newline + 1));
    more = newline != std::string_view::npos;
    rest = rest.substr(0, newline);
    // The monitor's own notes stand back from the proc's output.
    const Style look = line.starts_with("! ") ? style::faint : style::plain;
    std::vector<std::string> rows = rows_of_log_line(line, area.columns);
    std::ranges::reverse(rows);
    for (const std::string& row : rows) last_first.push_back({row, look});
  }
  const int count = static_cast<int>(last_first.size());
  const int shown = std::min(count, area.rows);
  rows_back_ = std::min(rows_back_, count - shown);
  for (int i = 0; i < shown; ++i) {
    const Span& row = last_first[static_cast<std::size_t>(rows_back_ + shown - 1 - i)];
    canvas.put(area.row + i, area.column, row.text, row.style, area.columns);
  }
}

}  // namespace tae::tutor
