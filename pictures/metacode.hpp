#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pictures/plot.hpp"

namespace tae::pictures {

/// One instruction of IRAF's graphics: a code, and 16-bit words.
struct Instruction {
  enum Code : std::uint8_t {
    open = 1,
    close = 2,
    reactivate = 3,
    deactivate = 4,
    clear = 6,
    cancel = 7,
    polyline = 9,
    polymarker = 10,
    text = 11,
    fill_area = 12,
    set_cursor = 14,
    line_style = 15,
    marker_style = 16,
    text_style = 17,
    area_style = 18,
    set_axes = 26,
    get_axes = 27,
  };

  int code = 0;
  std::vector<std::int16_t> words;

  /// 0 past the end.
  [[nodiscard]] int operator[](std::size_t index) const {
    return index < words.size() ? words[index] : 0;
  }
  /// The characters that follow their count.
  [[nodiscard]] std::string text_at(std::size_t index) const;
  /// Whether it opens a device to add to what is there.
  [[nodiscard]] bool appends() const { return code == open && (*this)[0] == 4; }
};

bool is_metacode(std::string_view start);

/// Takes the first instruction from the bytes. Nothing, and they stay, if it is not whole yet.
/// Throws TAE-PICTURE if they are no metacode.
std::optional<Instruction> take_instruction(std::string_view& bytes);

/// Follows instructions, and so holds the plot that a graphics terminal would show.
class Plotter {
 public:
  /// Whether the instruction will wipe the plot.
  static bool wipes(const Instruction& instruction);
  void follow(const Instruction& instruction);
  /// Whether anything that can be seen has been drawn.
  [[nodiscard]] bool has_drawing() const;

  Plot plot;
  std::optional<Point> cursor;  ///< Where a task has asked for it to be.

 private:
  void add(Shape shape, const Instruction& instruction);
  void add_text(const Instruction& instruction);
  void set_text_style(const Instruction& instruction);
  void set_axes(const Instruction& instruction);

  Shape line_;
  Shape marker_{.kind = Shape::Kind::dots};
  Shape area_{.kind = Shape::Kind::area};
  Shape text_{.kind = Shape::Kind::text};
};

/// The plots of a whole file.
std::vector<Plot> plots_in(std::string_view metacode);

}  // namespace tae::pictures
