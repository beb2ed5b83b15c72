#include "tutor/screen/canvas.hpp"

#include <algorithm>

namespace tae::tutor {

Canvas::Canvas(int rows, int columns)
    : rows_(std::max(rows, 0)), columns_(std::max(columns, 0)), cells_(index(rows_, 0)) {}

void Canvas::set(int row, int column, std::string glyph, Style style) {
  if (row < 0 || row >= rows_ || column < 0 || column >= columns_) return;
  // Half of a wide glyph cannot stay.
  if (at(row, column).glyph.empty() && column > 0 && !glyph.empty())
    cells_[index(row, column - 1)].glyph = " ";
  if (column + 1 < columns_ && at(row, column + 1).glyph.empty())
    cells_[index(row, column + 1)].glyph = " ";
  cells_[index(row, column)] = {std::move(glyph), style};
}

int Canvas::put(int row, int column, const StyledLine& line, std::optional<int> width) {
  const int start = column;
  const int end = std::min(columns_, column + width.value_or(columns_));
  for (const Span& span : line) {
    for (std::string_view rest = span.text; !rest.empty();) {
      Glyph glyph = first_glyph(rest);
      rest.remove_prefix(glyph.bytes);
      if (column + glyph.width > end) {
        if (end > start) set(row, end - 1, "…", span.style);
        return std::max(start, end);
      }
      const bool is_caret_pair = glyph.width == 2 && glyph.shown.starts_with('^');
      set(row, column, is_caret_pair ? "^" : glyph.shown, span.style);
      if (glyph.width == 2)
        set(row, column + 1, is_caret_pair ? glyph.shown.substr(1) : "", span.style);
      column += glyph.width;
    }
  }
  return column;
}

void Canvas::put(Area area, std::span<const StyledLine> lines) {
  for (int i = 0; i < area.rows && i < std::ssize(lines); ++i) {
    put(area.row + i, area.column, lines[static_cast<std::size_t>(i)], area.columns);
  }
}

void Canvas::fill(Area area, std::string_view glyph, Style style) {
  for (int row = area.row; row < area.row + area.rows; ++row) {
    for (int column = area.column; column < area.column + area.columns; ++column) {
      set(row, column, std::string(glyph), style);
    }
  }
}

void Canvas::highlight(int row, int column, int width) {
  if (row < 0 || row >= rows_) return;
  for (int each = std::max(column, 0); each < std::min(column + width, columns_); ++each) {
    Style& style = cells_[index(row, each)].style;
    style = {.bold = style.bold, .underline = style.underline, .reverse = true};
  }
}

std::string Canvas::text() const {
  std::string result;
  for (int row = 0; row < rows_; ++row) {
    std::string line;
    for (int column = 0; column < columns_; ++column) line += at(row, column).glyph;
    result += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return result;
}

}  // namespace tae::tutor
