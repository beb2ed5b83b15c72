#include "pictures/pixel_codes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "pictures/png_writer.hpp"

namespace tae::pictures {

namespace {

std::string base64_of(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(bytes.size() - at, 3);
    unsigned group = 0;
    for (std::size_t i = 0; i < 3; ++i)
      group = group << 8U | (i < count ? static_cast<unsigned char>(bytes[at + i]) : 0U);
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= count ? digits[group >> (18 - 6 * i) & 63U] : '=';
  }
  return text;
}

constexpr int cube = 216;

/// A register for each dot. Greys alone get the 101 levels that sixel can name. With colours, they
/// get 40 after a dithered cube.
std::vector<std::uint8_t> registers_for(const Raster& raster, int greys) {
  static constexpr std::array<int, 16> dither{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  std::vector<std::uint8_t> registers(raster.dots.size());
  for (int y = 0; y < raster.size.height; ++y) {
    for (int x = 0; x < raster.size.width; ++x) {
      const Rgb dot = raster.at(x, y);
      const auto step = [&](int level) {
        return (level + 3 * dither[static_cast<std::size_t>(y % 4 * 4 + x % 4)] + 2) / 51;
      };
      const auto [least, most] = std::minmax({dot.red, dot.green, dot.blue});
      registers[raster.index(x, y)] = static_cast<std::uint8_t>(
          most - least < 10 ? 255 - (dot.green * (greys - 1) + 127) / 255
                            : 36 * step(dot.red) + 6 * step(dot.green) + step(dot.blue));
    }
  }
  return registers;
}

void append_runs(std::string& codes, std::string_view sixels) {
  sixels = sixels.substr(0, sixels.find_last_not_of('?') + 1);
  while (!sixels.empty()) {
    const std::size_t run = std::min(sixels.find_first_not_of(sixels.front()), sixels.size());
    codes += run > 3 ? fmt::format("!{}{}", run, sixels.front()) : std::string(run, sixels.front());
    sixels.remove_prefix(run);
  }
}

std::string sixel_codes(const Raster& raster) {
  const bool is_grey = !raster.has_colour();
  const int greys = is_grey ? 101 : 256 - cube;
  const std::vector<std::uint8_t> registers = registers_for(raster, greys);
  std::string codes = fmt::format("\x1bP0;1q\"1;1;{};{}", raster.size.width, raster.size.height);
  for (int i = 0; i < cube && !is_grey; ++i)
    codes += fmt::format("#{};2;{};{};{}", i, i / 36 * 20, i / 6 % 6 * 20, i % 6 * 20);
  for (int i = 0; i < greys; ++i)
    codes += fmt::format("#{0};2;{1};{1};{1}", 255 - i, i * 100 / (greys - 1));
  for (int top = 0; top < raster.size.height; top += 6) {
    std::array<std::string, 256> layers;
    for (int y = top; y < std::min(top + 6, raster.size.height); ++y) {
      for (int x = 0; x < raster.size.width; ++x) {
        std::string& layer = layers[registers[raster.index(x, y)]];
        if (layer.empty()) layer.assign(static_cast<std::size_t>(raster.size.width), '?');
        char& sixel = layer[static_cast<std::size_t>(x)];
        sixel = static_cast<char>(sixel + (1 << (y - top)));
      }
    }
    if (top > 0) codes += '-';
    for (std::size_t i = 0; i < layers.size(); ++i) {
      if (layers[i].empty()) continue;
      append_runs(codes += fmt::format("$#{}", i), layers[i]);
    }
  }
  return codes + "\x1b\\";
}

std::string through_tmux(std::string_view codes, const Display& display) {
  if (!display.pane) return std::string(codes);
  std::string wrapped = "\x1bPtmux;";
  for (const char c : codes) wrapped.append(c == '\x1b' ? 2 : 1, c);
  return wrapped + "\x1b\\";
}

Raster lines_of(const Raster& raster, int first, int end) {
  Raster part({raster.size.width, end - first});
  std::copy_n(&raster.at(0, first), part.dots.size(), part.dots.begin());
  return part;
}

/// Far from the numbers that other programs choose.
int kitty_id(int number) { return 0x7ae000 + number; }

std::vector<std::string> kitty_codes(const Raster& raster, int number) {
  constexpr std::size_t most = 4096;
  const std::string data = base64_of(png_of(raster));
  const std::string keys =
      "a=T,f=100,q=2," + (number != 0 ? fmt::format("i={},p=1,C=1,", kitty_id(number)) : "");
  std::vector<std::string> pieces;
  for (std::size_t at = 0; at < data.size(); at += most)
    pieces.push_back(fmt::format("\x1b_G{}m={:d};{}\x1b\\", at == 0 ? keys : "q=2,",
                                 at + most < data.size(), data.substr(at, most)));
  return pieces;
}

std::string iterm_codes(const Raster& raster) {
  const std::string png = png_of(raster);
  return fmt::format("\x1b]1337;File=inline=1;size={};width={}px;height={}px:{}\a", png.size(),
                     raster.size.width, raster.size.height, base64_of(png));
}

}  // namespace

std::string pixel_codes(const Raster& raster, const Display& display, int number,
                        std::optional<Size> place) {
  std::vector<std::string> pieces =
      display.protocol == Protocol::kitty
          ? kitty_codes(raster, number)
          : std::vector{display.protocol == Protocol::iterm ? iterm_codes(raster)
                                                            : sixel_codes(raster)};
  // A picture appears where the cursor is when its last piece comes.
  if (display.pane && place)
    pieces.back() = fmt::format("\0337\x1b[{};{}H{}\0338", display.pane->height + place->height + 1,
                                display.pane->width + place->width + 1, pieces.back());
  // tmux drops a piece of a megabyte, so each half of such a picture goes by itself.
  if (const int rows = raster.size.height / display.cell.height / 2;
      display.pane && place && pieces.back().size() >= 1'000'000 && rows > 0) {
    const int middle = rows * display.cell.height;
    return pixel_codes(lines_of(raster, 0, middle), display, number, place) +
           pixel_codes(lines_of(raster, middle, raster.size.height), display, number,
                       Size{place->width, place->height + rows});
  }
  std::string codes;
  for (const std::string& piece : pieces) codes += through_tmux(piece, display);
  return codes;
}

std::string removal_codes(const Display& display, int number) {
  if (display.protocol != Protocol::kitty) return "";
  return through_tmux(fmt::format("\x1b_Ga=d,d=I,q=2,i={}\x1b\\", kitty_id(number)), display);
}

}  // namespace tae::pictures
