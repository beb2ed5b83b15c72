#include "languages/cl/syntax/literals.hpp"

#include <array>
#include <numbers>

#include "globals/text.hpp"
#include "languages/common/formatter.hpp"

namespace tae::cl {
namespace {

std::string unquoted(std::string_view constant) {
  const char quote = constant.front();
  std::string text;
  for (std::string_view rest = constant.substr(1, constant.size() - 2); !rest.empty();) {
    const char c = rest.front();
    rest.remove_prefix(c == quote ? 2 : 1);
    if (c != '\\' || !rest.starts_with('\n')) {
      text += c == '\\' ? iraf::take_escape(rest).value_or(c) : c;
      continue;
    }
    while (!rest.empty() && (is_blank(rest.front()) || rest.front() == '#'))
      rest.remove_prefix(rest.front() == '#' ? std::min(rest.find('\n'), rest.size()) : 1);
  }
  return text;
}

/// Undefined if the name is that of no constant.
Datum named_constant(std::string_view name) {
  using namespace std::numbers;
  static constexpr std::array<std::pair<std::string_view, double>, 20> reals{
      {{"PI", pi},
       {"TWOPI", 2 * pi},
       {"FOURPI", 4 * pi},
       {"HALFPI", pi / 2},
       {"SQRTPI", 1 / inv_sqrtpi},
       {"SQRT2", sqrt2},
       {"BASE_E", e},
       {"LN_2", ln2},
       {"LN_10", ln10},
       {"LN_PI", 1.1447298858494002},
       {"LOG_E", log10e},
       {"GAMMA", egamma},
       {"RADIAN", 180 / pi},
       {"AU", 1.49597870691e11},
       {"GRAV_ACCEL", 9.80665},
       {"GRAV_CONST", 6.673e-11},
       {"LIGHT_YEAR", 9.46053620707e15},
       {"PARSEC", 3.08567758135e16},
       {"SPEED_OF_LIGHT", 299792458},
       {"SOLAR_MASS", 1.98892e30}}};
  if (equal_folded(name, "yes") || equal_folded(name, "no"))
    return Datum::boolean(name.size() == 3);
  if (equal_folded(name, "INDEF")) return Datum::indefinite();
  if (equal_folded(name, "EOF")) return Datum::integer(end_of_file);
  if (equal_folded(name, "epsilon")) return Datum::real(1.192e-7);
  const auto* const real = std::ranges::find(reals, name, &decltype(reals)::value_type::first);
  // The CL knows them only to the digits that it prints.
  return real != reals.end() ? number_constant(Datum::real(real->second).shown()) : Datum{};
}

}  // namespace

std::string unescaped(std::string_view word, std::string_view specials) {
  std::string text;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const bool escapes = word[at] == '\\' && at + 1 < word.size() &&
                         specials.find(word[at + 1]) != std::string_view::npos;
    if (!escapes || word[++at] != '\n') text += word[at];
  }
  return text;
}

Datum constant_of(const Syntax& node) {
  if (node.kind == Part::string) return Datum::string(unquoted(node.text));
  if (node.kind == Part::name) return named_constant(node.text);
  if (node.children.empty()) return number_constant(node.text);
  return node.text.starts_with('-') ? apply(Operator::negate, constant_of(node[0]))
                                    : constant_of(node[0]);
}

Expression named_value(std::string_view name, Expression::Kind kind) {
  if (Datum constant = named_constant(name); !constant.is(Datum::Kind::undefined))
    return {.constant = std::move(constant)};
  return {.kind = kind, .constant = Datum::string(std::string(name)), .reference = Reference(name)};
}

Expression typed_word(std::string_view raw) {
  const std::string text = unescaped(raw, "&;=+-\"'\\#><()|\n");
  if (Datum number = number_constant(text); number.is_known() && !text.starts_with('+'))
    return {.constant = std::move(number)};
  if (std::ranges::all_of(text, [](char c) { return is_name_part(c) || c == '.'; }))
    return named_value(text, Expression::Kind::word);
  return {.constant = Datum::string(text)};
}

}  // namespace tae::cl
