#include "tutor/screen/styled_text.hpp"

#include <algorithm>
#include <clocale>
#include <cwchar>

#include "globals/text.hpp"
#include "pdf-parser/help_text.hpp"
#include "tutor/screen/locale.hpp"

namespace tae::tutor {
namespace {

struct Character {
  std::size_t bytes = 1;
  int width = -1;  ///< -1 if it cannot be shown.
};

/// Our text is UTF-8 whatever the user's locale is.
Character measure(std::string_view text) {
  const locale_t outer = uselocale(utf8_locale());
  wchar_t wide = 0;
  std::mbstate_t state{};
  const std::size_t bytes = std::mbrtowc(&wide, text.data(), text.size(), &state);
  const Character result =
      bytes >= 1 && bytes <= text.size() ? Character{bytes, wcwidth(wide)} : Character{};
  uselocale(outer);
  return result;
}

bool starts_in_ascii(std::string_view text) {
  return static_cast<unsigned char>(text.front()) < 0x80;
}

/// Applies the `ESC [ numbers m` that starts `text`, and returns its length; 0 if there is none.
std::size_t take_style_code(std::string_view text, Style& style) {
  const std::size_t end = text.starts_with("\x1b[") ? text.find_first_not_of("0123456789;", 2) : 0;
  if (end == 0 || end == std::string_view::npos || text[end] != 'm') return 0;
  for (const std::string& code : split(text.substr(2, end - 2), ';')) {
    const std::string_view number =
        std::string_view(code).substr(std::min(code.find_first_not_of('0'), code.size()));
    if (number.empty()) style = {};
    style.bold |= number == "1";
    style.underline |= number == "4";
    style.reverse |= number == "7";
  }
  return end + 1;
}

void append_span(StyledLine& line, std::string_view text, Style style) {
  if (line.empty() || line.back().style != style) line.push_back({"", style});
  line.back().text += text;
}

StyledLine styled_line(std::string_view text, Style& style) {
  constexpr int tab_stop = 8;
  StyledLine line;
  for (int column = 0; !text.empty();) {
    if (const std::size_t code = take_style_code(text, style)) {
      text.remove_prefix(code);
      continue;
    }
    Glyph glyph = first_glyph(text);
    if (text.front() == '\t') glyph.width = tab_stop - column % tab_stop;
    if (text.front() == '\f') glyph.width = 0;
    if (text.front() == '\t' || text.front() == '\f')
      glyph.shown.assign(static_cast<std::size_t>(glyph.width), ' ');
    append_span(line, glyph.shown, style);
    column += glyph.width;
    text.remove_prefix(glyph.bytes);
  }
  return line;
}

struct Placed {
  Glyph glyph;
  Style style;
  [[nodiscard]] bool is_space() const { return glyph.shown == " "; }
};

std::vector<Placed> glyphs_of(const StyledLine& line) {
  std::vector<Placed> glyphs;
  for (const Span& span : line) {
    for (std::string_view rest = span.text; !rest.empty();
         rest.remove_prefix(glyphs.back().glyph.bytes)) {
      glyphs.push_back({first_glyph(rest), span.style});
    }
  }
  while (!glyphs.empty() && glyphs.back().is_space()) glyphs.pop_back();
  return glyphs;
}

/// Whether `next` looks like the rest of a sentence that its author broke at a margin.
bool continues(const std::string& line, const std::string& next) {
  constexpr std::size_t near_a_margin = 45;
  const std::string_view words = trim(next);
  return line.size() >= near_a_margin && !words.empty() &&
         line.find_first_not_of(' ') == next.find_first_not_of(' ') &&
         trim(line).find("   ") == std::string_view::npos &&
         words.find("   ") == std::string_view::npos &&
         (is_name_part(words.front()) || words.front() == '(' || words.front() == '"');
}

void wrap_line(const StyledLine& line, int width, std::vector<StyledLine>& rows) {
  std::vector<Placed> glyphs = glyphs_of(line);
  auto next = std::ranges::find_if_not(glyphs, &Placed::is_space);
  // Blanks that justified the line, or lined it up with others, serve nothing once it is broken.
  const auto both_spaces = [](const Placed& a, const Placed& b) {
    return a.is_space() && b.is_space();
  };
  glyphs.erase(std::unique(next, glyphs.end(), both_spaces), glyphs.end());
  const int indent = std::min(static_cast<int>(next - glyphs.begin()), width / 4);
  do {
    auto end = next;
    for (int used = indent;
         end != glyphs.end() && (end == next || used + end->glyph.width <= width); ++end) {
      used += end->glyph.width;
    }
    auto gap = end;
    while (gap != glyphs.end() && gap != next && !gap->is_space()) --gap;
    if (gap != next) end = gap;
    StyledLine& row =
        rows.emplace_back(StyledLine{{std::string(static_cast<std::size_t>(indent), ' ')}});
    for (; next != end; ++next) append_span(row, next->glyph.shown, next->style);
    next = std::find_if_not(next, glyphs.end(), [](const Placed& each) { return each.is_space(); });
  } while (next != glyphs.end());
}

}  // namespace

Glyph first_glyph(std::string_view text) {
  Glyph glyph{1, std::string(1, text.front()), 1};
  if (!starts_in_ascii(text)) {
    const Character first = measure(text);
    if (first.width <= 0) return {first.bytes, "?", 1};
    glyph = {first.bytes, std::string(text.substr(0, first.bytes)), first.width};
  } else if (text.front() != ' ' && is_blank(text.front())) {
    return {1, {'^', static_cast<char>(static_cast<unsigned>(text.front()) ^ 0x40U)}, 2};
  }
  while (glyph.bytes < text.size() && !starts_in_ascii(text.substr(glyph.bytes))) {
    const Character mark = measure(text.substr(glyph.bytes));
    if (mark.width != 0) break;
    glyph.shown += text.substr(glyph.bytes, mark.bytes);
    glyph.bytes += mark.bytes;
  }
  return glyph;
}

int width_of(std::string_view text) {
  int width = 0;
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    width += glyph.width;
    text.remove_prefix(glyph.bytes);
  }
  return width;
}

int width_of(const StyledLine& line) {
  int width = 0;
  for (const Span& span : line) width += width_of(span.text);
  return width;
}

std::string text_of(const StyledLine& line) {
  std::string text;
  for (const Span& span : line) text += span.text;
  return text;
}

std::vector<StyledLine> styled_lines(std::string_view text) {
  std::vector<StyledLine> lines;
  if (text.empty()) return lines;
  Style style;
  for (const std::string& line : split(text, '\n')) lines.push_back(styled_line(line, style));
  return lines;
}

std::string one_plain_line(std::string_view text) {
  std::string plain;
  for (const StyledLine& line : styled_lines(text)) plain += text_of(line) + ' ';
  return on_one_line(plain);
}

std::vector<StyledLine> wrapped(const std::vector<StyledLine>& lines, int width) {
  std::vector<StyledLine> rows;
  for (auto next = lines.begin(); next != lines.end();) {
    StyledLine line = *next++;
    if (width_of(line) <= width) {
      rows.push_back(std::move(line));
      continue;
    }
    for (; next != lines.end() && continues(text_of(*(next - 1)), text_of(*next)); ++next) {
      line.push_back({" " + std::string(trim(text_of(*next))), next->back().style});
    }
    wrap_line(line, std::max(width, 1), rows);
  }
  return rows;
}

}  // namespace tae::tutor
