#include "pictures/metacode.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::pictures {

namespace {

constexpr std::size_t header_bytes = 6;

Point point_in(const Instruction& instruction, std::size_t index) {
  constexpr double whole = 32767;
  return {instruction[index] / whole, instruction[index + 1] / whole};
}

Pen pen_numbered(int number) {
  return number >= 0 && number <= frame ? static_cast<Pen>(number) : ink;
}

double size_in(int hundredths) { return std::clamp(hundredths / 100.0, 0.4, 10.0); }

}  // namespace

std::string Instruction::text_at(std::size_t index) const {
  std::string characters;
  for (std::size_t i = index + 1; i < words.size() && std::ssize(characters) < (*this)[index]; ++i)
    characters += static_cast<char>(words[i]);
  return characters;
}

bool is_metacode(std::string_view start) {
  return start.size() >= header_bytes && start.starts_with("\xff\xff") && start[2] > 0 &&
         start[2] <= Instruction::get_axes && start[3] == 0;
}

std::optional<Instruction> take_instruction(std::string_view& bytes) {
  std::array<std::int16_t, 3> header{};
  if (bytes.size() < header_bytes) return std::nullopt;
  std::memcpy(header.data(), bytes.data(), header_bytes);
  const auto [mark, code, length] = header;
  if (mark != -1 || length < 3)
    throw Error("TAE-PICTURE",
                "the metacode is damaged: an instruction lacks its start or its length");
  const std::size_t size = 2 * static_cast<std::size_t>(length);
  if (bytes.size() < size) return std::nullopt;
  Instruction instruction{code, std::vector<std::int16_t>(static_cast<std::size_t>(length) - 3)};
  if (length > 3) std::memcpy(instruction.words.data(), &bytes[header_bytes], size - header_bytes);
  bytes.remove_prefix(size);
  return instruction;
}

bool Plotter::wipes(const Instruction& instruction) {
  return instruction.code == Instruction::clear || instruction.code == Instruction::cancel ||
         (instruction.code == Instruction::open && !instruction.appends());
}

bool Plotter::has_drawing() const {
  return std::ranges::any_of(
      plot.shapes, [](const Shape& shape) { return shape.pen != ground && shape.pen != frame; });
}

void Plotter::follow(const Instruction& instruction) {
  if (wipes(instruction)) plot.shapes.clear();
  switch (instruction.code) {
    case Instruction::open:
      if (!instruction.appends()) *this = {};
      break;
    case Instruction::polyline: add(line_, instruction); break;
    case Instruction::polymarker: add(marker_, instruction); break;
    case Instruction::fill_area: add(area_, instruction); break;
    case Instruction::text: add_text(instruction); break;
    case Instruction::set_cursor: cursor = point_in(instruction, 1); break;
    case Instruction::line_style:
      // The first style rubs out.
      line_.pen = instruction[0] == 0 ? ground : pen_numbered(instruction[2]);
      line_.dash = static_cast<Shape::Dash>(std::clamp(instruction[0], 1, 4) - 1);
      line_.size = size_in(instruction[1]);
      break;
    case Instruction::marker_style:
      marker_.pen = instruction[0] == 0 ? ground : pen_numbered(instruction[2]);
      break;
    case Instruction::area_style:
      area_.pen = instruction[0] == 0 ? ground : pen_numbered(instruction[1]);
      area_.kind =
          instruction[0] == 0 || instruction[0] == 2 ? Shape::Kind::area : Shape::Kind::line;
      break;
    case Instruction::text_style: set_text_style(instruction); break;
    case Instruction::set_axes: set_axes(instruction); break;
    default: break;
  }
}

void Plotter::add(Shape shape, const Instruction& instruction) {
  for (std::size_t i = 1;
       i + 1 < instruction.words.size() && std::ssize(shape.points) < instruction[0]; i += 2)
    shape.points.push_back(point_in(instruction, i));
  if (shape.points.empty()) return;
  if (instruction.code == Instruction::fill_area) shape.points.push_back(shape.points.front());
  plot.shapes.push_back(std::move(shape));
}

void Plotter::add_text(const Instruction& instruction) {
  constexpr double line_height = 0.029;
  std::string text = instruction.text_at(2);
  // These change the font.
  for (std::size_t at = 0; (at = text.find("\\f", at)) != std::string::npos;) text.erase(at, 3);
  Shape shape = text_;
  shape.points = {point_in(instruction, 0)};
  for (const std::string& line : split(text, '\n')) {
    shape.text = line;
    if (!trim(line).empty()) plot.shapes.push_back(shape);
    shape.points.front().y -= line_height * shape.size;
  }
}

// The words are the letters' upward direction, size, spacing, path, justification across and up,
// font, quality and colour.
void Plotter::set_text_style(const Instruction& instruction) {
  enum Word : std::uint8_t { centre = 1, left, right, up, down, top, bottom };
  const auto share = [](int given, Word all) {
    return given == centre ? 0.5 : (given == all ? 1.0 : 0.0);
  };
  const bool is_column = instruction[3] == up || instruction[3] == down;
  text_.degrees = is_column ? 90 : instruction[0] - 90;
  text_.size = size_in(instruction[1]);
  text_.pen = pen_numbered(instruction[8]);
  // IRAF justifies by the screen's directions, however the text is turned.
  const Point on_screen{share(instruction[4], right), share(instruction[5], top)};
  text_.anchor = on_screen;
  if (text_.degrees == 90) text_.anchor = {on_screen.y, 1 - on_screen.x};
  if (text_.degrees == -90 || text_.degrees == 270) text_.anchor = {1 - on_screen.y, on_screen.x};
}

// There are 16 sets of 11 or 12 fields, which are as wide as the writer's integers: the ranges of x
// and y, their places, their scales, and flags.
void Plotter::set_axes(const Instruction& instruction) {
  constexpr std::size_t sets = 16;
  if (instruction.words.size() <= sets * 22) return;
  const std::size_t length = (instruction.words.size() - 1) / sets;
  const std::size_t width = length / 11;
  plot.axes.clear();
  for (std::size_t set = 0; set < sets; ++set) {
    const auto start = [&](std::size_t field) { return 1 + set * length + field * width; };
    const auto real = [&](std::size_t field) {
      float value = 0;
      std::memcpy(&value, &instruction.words[start(field)], sizeof value);
      return double{value};
    };
    const auto axis = [&](std::size_t which) {
      Axis made{real(2 * which), real(2 * which + 1), real(4 + 2 * which), real(5 + 2 * which),
                static_cast<Axis::Scale>(std::clamp(instruction[start(8 + which)], 0, 2))};
      if (made.scale == Axis::Scale::log && std::min(made.first, made.last) <= 0)
        made.scale = Axis::Scale::extended_log;
      return made;
    };
    const Axes axes{static_cast<int>(set) + 1, axis(0), axis(1)};
    const int flags = instruction[start(10)];
    const bool is_defined = (flags & 4) != 0
                                ? (flags & 1) != 0
                                : axes.x.end - axes.x.start < 1 || axes.y.end - axes.y.start < 1;
    if (is_defined && axes.x.start < axes.x.end && axes.y.start < axes.y.end)
      plot.axes.push_back(axes);
  }
}

std::vector<Plot> plots_in(std::string_view metacode) {
  std::vector<Plot> plots;
  Plotter plotter;
  while (const auto instruction = take_instruction(metacode)) {
    if (Plotter::wipes(*instruction) && plotter.has_drawing()) plots.push_back(plotter.plot);
    plotter.follow(*instruction);
  }
  if (!metacode.empty())
    throw Error("TAE-PICTURE", "the metacode is cut short in the middle of an instruction");
  if (plotter.has_drawing()) plots.push_back(std::move(plotter.plot));
  return plots;
}

}  // namespace tae::pictures
