#include "pictures/plot_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "globals/text.hpp"

namespace tae::pictures {

namespace {

struct Cell {
  unsigned dots = 0;  ///< The bits of a braille pattern.
  std::string letter;
  Pen pen = ink;
  bool is_marked = false;
};

std::vector<std::string> letters_in(const std::string& text) {
  std::vector<std::string> glyphs;
  for (const char c : printable(text)) {
    if (glyphs.empty() || !continues_character(c)) glyphs.emplace_back();
    glyphs.back() += is_blank(c) ? ' ' : c;
  }
  return glyphs;
}

std::string glyph_of(const Cell& cell, bool has_braille) {
  if (!cell.letter.empty()) return cell.letter;
  if (cell.dots == 0) return " ";
  if (has_braille)
    return {'\xe2', static_cast<char>(0xa0U | cell.dots >> 6U),
            static_cast<char>(0x80U | (cell.dots & 0x3fU))};
  const auto fills = [&](unsigned pattern) { return (cell.dots & pattern) == pattern; };
  const bool is_level = fills(0x09) || fills(0x12) || fills(0x24) || fills(0xc0);
  if (fills(0x47) || fills(0xb8)) return is_level ? "+" : "|";
  if (std::popcount(cell.dots) > 2) return "*";
  return is_level ? "-" : ".";
}

class Typesetter {
 public:
  Typesetter(const Window& window, Size cells)
      : window_(window),
        size_(cells),
        cells_(static_cast<std::size_t>(cells.height),
               std::vector<Cell>(static_cast<std::size_t>(cells.width))) {}

  void draw(const Shape& shape) {
    if (shape.kind == Shape::Kind::text) return write(shape);
    if (shape.kind == Shape::Kind::area && (shape.pen == ground || shape.pen == frame)) return;
    for_each_stroke(
        shape, window_, {2 * size_.width, 4 * size_.height}, 0.8, [&](Point from, Point to) {
          const auto steps =
              static_cast<int>(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y))) + 1;
          for (int step = 0; step <= steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            dot(std::lround(std::lerp(from.x, to.x, share)),
                std::lround(std::lerp(from.y, to.y, share)), shape.pen);
          }
        });
  }

  void cross(Point point) {
    const auto [column, row] = place_of(point);
    const auto mark = [&](long x, long y, const char* letter) {
      Cell* const cell = at(x, y);
      if (cell != nullptr && cell->dots == 0 && cell->letter.empty()) *cell = {0, letter, green};
    };
    for (long y = 0; y < size_.height; ++y) mark(column, y, y == row ? "+" : ":");
    for (long x = column % 2; x < size_.width; x += 2) mark(x, row, "-");
    if (Cell* const cell = at(column, row)) cell->is_marked = true;
  }

  [[nodiscard]] std::vector<std::string> rows(bool has_braille) const {
    // The terminal's own colours suit its own background.
    static constexpr std::array<int, 10> codes{39, 39, 31, 32, 34, 36, 33, 35, 35, 39};
    std::vector<std::string> lines;
    for (const std::vector<Cell>& cells : cells_) {
      std::string& line = lines.emplace_back();
      Pen pen = ink;
      for (const Cell& cell : cells) {
        const std::string glyph = glyph_of(cell, has_braille);
        if (has_braille && glyph != " " && std::exchange(pen, cell.pen) != cell.pen)
          line += fmt::format("\x1b[{}m", codes.at(pen));
        line += cell.is_marked && has_braille ? "\x1b[7m" + glyph + "\x1b[27m" : glyph;
      }
      if (pen != ink) line += "\x1b[0m";
    }
    return lines;
  }

 private:
  Cell* at(long column, long row) {
    if (column < 0 || row < 0 || column >= size_.width || row >= size_.height) return nullptr;
    return &cells_[static_cast<std::size_t>(row)][static_cast<std::size_t>(column)];
  }

  [[nodiscard]] std::pair<long, long> place_of(Point point) const {
    const auto [x, y] = on_surface(window_.shown(point), {2 * size_.width, 4 * size_.height});
    return {std::lround(x) / 2, std::lround(y) / 4};
  }

  void dot(long x, long y, Pen pen) {
    static constexpr std::array<unsigned, 8> bits{0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    Cell* const cell = x >= 0 && y >= 0 ? at(x / 2, y / 4) : nullptr;
    if (cell == nullptr) return;
    const unsigned bit = bits.at(static_cast<std::size_t>(y % 4 * 2 + x % 2));
    cell->dots = pen == ground ? cell->dots & ~bit : cell->dots | bit;
    if (pen != ground && cell->letter.empty()) cell->pen = pen;
  }

  /// Rows are coarser than the plot's own lines of text, so a label may have to step aside.
  void write(const Shape& shape) {
    const std::vector<std::string> glyphs = letters_in(shape.text);
    const bool is_upright = std::abs(std::remainder(shape.degrees, 180)) > 45;
    // What hangs from a point goes in the row below, off the line that is there.
    const double drop =
        is_upright ? 0 : std::max(shape.anchor.y - 0.5, 0.0) * 1.5 * window_.height / size_.height;
    const auto [x, y] = place_of({shape.points.front().x, shape.points.front().y - drop});
    if (at(x, y) == nullptr) return;
    const long room = is_upright ? size_.height : size_.width;
    const long length = std::min(std::ssize(glyphs), room);
    const long back = std::lround(static_cast<double>(length) *
                                  (is_upright ? 1 - shape.anchor.x : shape.anchor.x));
    const long start = std::clamp((is_upright ? y : x) - back, 0L, room - length);
    const long across = is_upright ? x : y;
    for (const long aside : {0, 1, -1}) {
      const auto cell = [&](long i) {
        return is_upright ? at(across - aside, start + i) : at(start + i, across + aside);
      };
      bool is_free = true;
      for (long i = -1; i <= length; ++i)
        is_free &= cell(i) != nullptr ? cell(i)->letter.empty() : i < 0 || i == length;
      if (!is_free && shape.pen != ground) continue;
      for (long i = 0; i < length; ++i)
        *cell(i) = {0, shape.pen == ground ? "" : glyphs[static_cast<std::size_t>(i)], shape.pen};
      return;
    }
  }

  Window window_;
  Size size_;
  std::vector<std::vector<Cell>> cells_;
};

}  // namespace

std::vector<std::string> cells_of(const Plot& plot, const Window& window,
                                  std::optional<Point> crosshair, Size cells, bool has_braille) {
  Typesetter typesetter(window, cells);
  for (const Shape& shape : plot.shapes) typesetter.draw(shape);
  if (crosshair) typesetter.cross(*crosshair);
  return typesetter.rows(has_braille);
}

}  // namespace tae::pictures
