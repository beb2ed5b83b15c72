#include "procs/image/pgm/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <string_view>
#include <system_error>
#include <utility>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::pgm {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t max_file_bytes = std::size_t{2} << 30;
constexpr Pixel greatest_byte = 255;

/// Files that are often taken for PGM, by their first bytes.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> other_kinds{{
    {"P1", "a PBM bitmap"},
    {"P4", "a PBM bitmap"},
    {"P3", "a colour PPM image"},
    {"P6", "a colour PPM image"},
    {"\x89PNG", "a PNG image"},
    {"\xFF\xD8", "a JPEG image"},
    {"II*\0"sv, "a TIFF image"},
    {"MM\0*"sv, "a TIFF image"},
    {"SIMPLE  =", "a FITS file"},
    {"LBLSIZE=", "a VICAR image"},
    {"\x1F\x8B", "compressed with gzip"},
    {"\xFF\xFE", "UTF-16 text"},
}};

class PgmParser {
 public:
  explicit PgmParser(std::string_view bytes) : rest_(bytes) {}

  Image image() {
    const Format format = signature();
    const std::size_t samples = number("the width");
    const std::size_t lines = number("the height");
    const std::size_t white = number("the white level");
    if (white < 1 || white > std::numeric_limits<Pixel>::max())
      refuse(fmt::format("the white level is {}; allowed: 1 to 65535", white));
    check_size(lines, samples);

    const std::size_t width = white > greatest_byte ? 2 : 1;
    const std::size_t least = lines * samples * (format == Format::raw ? width : 2);
    if (format == Format::raw) skip_header_end(least);
    if (rest_.size() < least)
      refuse(fmt::format("it is cut short of its {} lines of {} samples", lines, samples));

    Image read(lines, samples, static_cast<Pixel>(white));
    for (std::size_t i = 0; i < read.pixels.size(); ++i) {
      const std::size_t level = format == Format::raw ? raw_pixel(i, width) : number("a pixel");
      if (level > white) {
        refuse(fmt::format("line {}, sample {} is {}; allowed: 0 to {}", i / samples + 1,
                           i % samples + 1, level, white));
      }
      read.pixels[i] = static_cast<Pixel>(level);
    }
    return read;
  }

 private:
  [[noreturn]] static void refuse(std::string cause) {
    throw Error("PGM-FORMAT", std::move(cause));
  }

  bool skip(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  Format signature() {
    skip("\xEF\xBB\xBF");
    if (skip("P5")) return Format::raw;
    if (skip("P2")) return Format::plain;
    for (const auto& [start, kind] : other_kinds)
      if (rest_.starts_with(start)) refuse(fmt::format("it is {}; allowed: PGM (P2 or P5)", kind));
    refuse(rest_.empty() ? "it is empty" : "it is not a PGM image, which starts with P2 or P5");
  }

  void skip_comment() { rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size())); }

  std::size_t number(const char* what) {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#')) {
      rest_.front() == '#' ? skip_comment() : rest_.remove_prefix(1);
    }
    if (rest_.empty()) refuse(fmt::format("it ends where {} should be", what));
    const auto end = std::ranges::find_if(rest_, [](char c) { return is_blank(c) || c == '#'; });
    const std::string_view word(rest_.begin(), end);
    std::size_t value = 0;
    const auto [stop, fault] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (fault != std::errc{} || stop != word.data() + word.size()) {
      refuse(fmt::format("{} is {}; allowed: a whole number, not negative", what,
                         in_quotes(printable(shortened(word, 20)))));
    }
    rest_.remove_prefix(word.size());
    return value;
  }

  /// One blank ends the header. CR LF counts as one if the file is a byte too long otherwise.
  void skip_header_end(std::size_t pixel_bytes) {
    if (rest_.starts_with('#')) skip_comment();
    if (rest_.size() == pixel_bytes + 2 && skip("\r\n")) return;
    if (!rest_.empty()) rest_.remove_prefix(1);
  }

  [[nodiscard]] std::size_t raw_pixel(std::size_t index, std::size_t width) const {
    const auto byte = [this](std::size_t at) -> std::size_t {
      return static_cast<unsigned char>(rest_[at]);
    };
    return width == 1 ? byte(index) : byte(2 * index) << 8 | byte(2 * index + 1);
  }

  std::string_view rest_;
};

void append_raw(std::string& bytes, const Image& image) {
  const bool wide = image.white > greatest_byte;
  bytes.reserve(bytes.size() + image.pixels.size() * (wide ? 2 : 1));
  for (const Pixel pixel : image.pixels) {
    if (wide) bytes += static_cast<char>(pixel >> 8);
    bytes += static_cast<char>(pixel);
  }
}

void append_plain(std::string& bytes, const Image& image) {
  constexpr std::size_t per_row = 11;  // The format asks for rows of at most 70 characters.
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const std::size_t written = i % image.samples + 1;
    bytes += std::to_string(image.pixels[i]);
    bytes += written == image.samples || written % per_row == 0 ? '\n' : ' ';
  }
}

}  // namespace

Image read(const std::string& path) {
  try {
    return PgmParser(sys::read_file(path, max_file_bytes)).image();
  } catch (const std::system_error& fault) {
    throw Error("PGM-READ", fmt::format("cannot read {}: {}", path, fault.code().message()));
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", path, fault.text()));
  }
}

void write(const std::string& path, const Image& image, Format format) {
  std::string bytes = fmt::format("P{}\n{} {}\n{}\n", format == Format::raw ? 5 : 2, image.samples,
                                  image.lines, image.white);
  format == Format::raw ? append_raw(bytes, image) : append_plain(bytes, image);
  try {
    sys::write_file(path, bytes);
  } catch (const std::system_error& fault) {
    throw Error("PGM-WRITE", fmt::format("cannot write {}: {}", path, fault.code().message()));
  }
}

}  // namespace tae::pgm
