#include "pdf-parser/decoding.hpp"

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/utf8.hpp>

namespace tae {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = replacement_character;
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned following = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  for (unsigned i = following; i-- > 0;)
    text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

struct WideEncoding {
  std::size_t unit_bytes;
  bool big_endian;
};

/// Without a BOM, the zeros around the first characters tell: our files start in ASCII.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return std::nullopt;
  const bool little = bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0);
  if (little) return WideEncoding{bytes.substr(2, 2) == "\0\0"sv ? 4U : 2U, false};
  if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return WideEncoding{2, true};
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
  const auto unit_at = [&](std::size_t at) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unit_bytes && at + i < bytes.size(); ++i) {
      const std::size_t place = encoding.big_endian ? encoding.unit_bytes - 1 - i : i;
      unit |= static_cast<char32_t>(static_cast<unsigned char>(bytes[at + i])) << (8 * place);
    }
    return unit;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += encoding.unit_bytes) {
    char32_t code = unit_at(at);
    if (code >> 10U == 0x36 && unit_at(at + encoding.unit_bytes) >> 10U == 0x37) {
      at += encoding.unit_bytes;
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
    }
    append_utf8(text, code);
  }
  return text;
}

char32_t from_windows_1252(unsigned char byte) {
  static constexpr std::u16string_view differences =
      u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? differences[byte - 0x80U] : byte;
}

std::size_t ascii_length(std::string_view bytes) {
  std::size_t at = 0;
  for (std::uint64_t eight = 0; at + sizeof eight <= bytes.size(); at += sizeof eight) {
    std::memcpy(&eight, bytes.data() + at, sizeof eight);
    if ((eight & 0x8080808080808080U) != 0) break;
  }
  while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
  return at;
}

/// Decides byte by byte, since files that were edited over decades mix the two encodings.
std::string from_narrow(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    std::size_t valid = ascii_length(bytes);
    if (valid == 0) {
      tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(bytes.data(), bytes.size(),
                                                                      "");
      valid = tao::pegtl::internal::peek_utf8::peek(input).size;
    }
    text += bytes.substr(0, valid);
    if (valid == 0) append_utf8(text, from_windows_1252(static_cast<unsigned char>(bytes.front())));
    bytes.remove_prefix(std::max<std::size_t>(valid, 1));
  }
  return text;
}

/// CR LF, LF CR and a lone CR each become LF, in any mixture. So does CR CR LF, which is what a
/// file has after two conversions for Windows.
void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == '\r') {
      const std::size_t end = std::min(text.find_first_not_of('\r', at), text.size());
      const bool meets_lf = text[end] == '\n';
      plain.append(meets_lf ? 1 : end - at, '\n');
      at = meets_lf ? end + 1 : end;
    } else {
      plain += text[at];
      at += text[at] == '\n' && text[at + 1] == '\r' ? 2 : 1;
    }
  }
  text = std::move(plain);
}

/// Of the code such as `ESC[1;32m` that starts `text`; 0 if none does.
std::size_t colour_code_length(std::string_view text) {
  if (!text.starts_with("\x1B[")) return 0;
  const std::size_t last = text.find_first_not_of("0123456789;", 2);
  return last != std::string_view::npos && (text[last] == 'm' || text[last] == 'K') ? last + 1 : 0;
}

/// No file of ours starts with a colour code, so one that does was saved from a terminal. Other
/// files keep theirs, which may be meant for printing.
void drop_colour_codes(std::string& text) {
  const std::string_view all = text;
  if (colour_code_length(all.substr(std::min(all.find_first_not_of(" \t\n"), all.size()))) == 0)
    return;
  std::string plain;
  for (std::size_t at = 0; at < all.size();) {
    const std::size_t length = colour_code_length(all.substr(at));
    if (length == 0) plain += all[at];
    at += std::max<std::size_t>(length, 1);
  }
  text = std::move(plain);
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (const auto encoding = wide_encoding(bytes)) {
    bytes = from_wide(bytes, *encoding);
  } else if (ascii_length(bytes) < bytes.size()) {
    bytes = from_narrow(bytes);
  }
  if (constexpr std::string_view bom = "\xEF\xBB\xBF"; bytes.starts_with(bom))
    bytes.erase(0, bom.size());
  unify_line_ends(bytes);
  drop_colour_codes(bytes);
  return bytes;
}

}  // namespace tae
