#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pictures/picture.hpp"
#include "tutor/screen/styled_text.hpp"

namespace tae::tutor {

struct Area {
  int row = 0;
  int column = 0;
  int rows = 0;
  int columns = 0;

  friend bool operator==(const Area&, const Area&) = default;
};

/// What a screen should show. Nothing that is put on it can reach a terminal as a control
/// character, and what falls outside it is dropped.
class Canvas {
 public:
  struct Cell {
    std::string glyph = " ";  ///< Empty for the right half of a wide one.
    Style style;
  };
  struct Position {
    int row = 0;
    int column = 0;
  };

  Canvas(int rows, int columns);

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }

  /// Uses at most `width` columns, or the rest of the row, and ends a longer text with an ellipsis.
  /// Returns the column after the text.
  int put(int row, int column, const StyledLine& line, std::optional<int> width = {});
  int put(int row, int column, std::string_view text, Style style = {},
          std::optional<int> width = {}) {
    return put(row, column, StyledLine{{std::string(text), style}}, width);
  }
  /// As many of the lines as fit.
  void put(Area area, std::span<const StyledLine> lines);
  /// Gives every cell of the area this glyph, which is one column wide.
  void fill(Area area, std::string_view glyph, Style style = {});
  /// Shows part of a row as selected.
  void highlight(int row, int column, int width);

  struct Inset {
    Area area;
    pictures::Picture picture;

    friend bool operator==(const Inset&, const Inset&) = default;
  };
  /// Each covers the text in its area, from the upper left.
  std::vector<Inset> insets;
  /// How many square dots of a picture fit in an area. The terminal is asked only when this is.
  std::function<pictures::Size(Area)> dots_in = [](Area area) {
    return pictures::Size{area.columns, 2 * area.rows};
  };

  /// Hidden unless this is set.
  std::optional<Position> cursor;

  [[nodiscard]] const Cell& at(int row, int column) const { return cells_[index(row, column)]; }
  /// The rows without their trailing blanks, each ending in a newline.
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
           static_cast<std::size_t>(column);
  }
  void set(int row, int column, std::string glyph, Style style);

  int rows_;
  int columns_;
  std::vector<Cell> cells_;
};

}  // namespace tae::tutor
