#include "tutor/screen/inset_painter.hpp"

#include <fmt/format.h>

#include <chrono>
#include <thread>

#include "pictures/pixel_codes.hpp"
#include "tutor/screen/terminal_guard.hpp"

namespace tae::tutor {

namespace {

std::string move_to(int row, int column) { return fmt::format("\x1b[{};{}H", row + 1, column + 1); }

}  // namespace

void InsetPainter::paint(std::span<const Canvas::Inset> insets, const pictures::Display& display) {
  std::string text;
  std::string pixels;
  for (std::size_t i = insets.size(); i < painted_.size(); ++i)
    text += removal_codes(display, static_cast<int>(i) + 1);
  painted_.resize(insets.size());
  for (std::size_t i = 0; i < insets.size(); ++i) {
    if (painted_[i].inset == insets[i]) continue;
    const auto& [area, picture] = insets[i];
    const pictures::Drawing drawing = draw(picture, {area.columns, area.rows}, display);
    // Wiping flickers, so it is left out where the new picture covers the old.
    for (int row = 0;
         row < area.rows && (area != painted_[i].inset.area || drawing.cells != painted_[i].cells);
         ++row)
      text += move_to(area.row + row, area.column) +
              std::string(static_cast<std::size_t>(area.columns), ' ');
    int row = area.row;
    for (const std::string& line : drawing.rows) text += move_to(row++, area.column) + line;
    if (drawing.dots)
      pixels += move_to(area.row, area.column) + pixel_codes(*drawing.dots, display,
                                                             static_cast<int>(i) + 1,
                                                             pictures::Size{area.column, area.row});
    painted_[i] = {insets[i], drawing.cells};
  }
  // The cursor and the colours stay as ncurses believes them to be.
  const auto send = [](const std::string& codes) {
    write_to_terminal(codes.empty() ? "" : "\0337\x1b[0m" + codes + "\0338");
  };
  send(text);
  // tmux passes pixels on at once, but text a moment later, which would wipe them.
  if (display.pane && !pixels.empty()) std::this_thread::sleep_for(std::chrono::milliseconds(30));
  send(pixels);
}

std::optional<pictures::Point> InsetPainter::point_at(int row, int column) const {
  for (const auto& [inset, cells] : painted_) {
    const pictures::Point point{(column - inset.area.column + 0.5) / cells.width,
                                1 - (row - inset.area.row + 0.5) / cells.height};
    if (point.x > 0 && point.x < 1 && point.y > 0 && point.y < 1) return point;
  }
  return std::nullopt;
}

}  // namespace tae::tutor
