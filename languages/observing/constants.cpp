#include "languages/observing/constants.hpp"

#include <fmt/core.h>

#include <charconv>
#include <chrono>
#include <span>

#include "globals/text.hpp"

namespace tae::observing {
namespace {

struct Unit {
  std::string_view name;
  int power_of_ten = 0;
  double factor = 1;
  double offset = 0;
  Type type = Type::double_real;
};

constexpr auto units = std::to_array<Unit>({{"Hz"},
                                            {"kHz", 3},
                                            {"MHz", 6},
                                            {"GHz", 9},
                                            {"nm", -9},
                                            {"um", -6},
                                            {"mm", -3},
                                            {"cm", -2},
                                            {"km", 3},
                                            {"km/s", 3},
                                            {"nW", -9},
                                            {"uW", -6},
                                            {"mW", -3},
                                            {"W"},
                                            {"mV", -3},
                                            {"V"},
                                            {"K"},
                                            {"C", 0, 1, 273.15},
                                            {"mmHg", 0, 133.322387415},
                                            {"Jy"},
                                            {"dB"},
                                            {"dBm"},
                                            {"m", 0, 1, 0, Type::lone_m},
                                            {"ns", -9, 1, 0, Type::time},
                                            {"ms", -3, 1, 0, Type::time},
                                            {"day", 0, seconds_per_day, 0, Type::time},
                                            {"yr", 0, 365.25 * seconds_per_day, 0, Type::time},
                                            {"r", 0, arcseconds_per_radian, 0, Type::angle},
                                            {"t", 0, 360 * seconds_per_hour, 0, Type::angle}});

constexpr std::string_view angle_marks = "d'\"";
constexpr std::string_view time_marks = "hms";

/// The reason alone: `number_in` adds the constant.
[[noreturn]] void refuse_constant(const std::string& why) { throw Error("OBS-CONSTANT", why); }

struct Field {
  std::string_view digits;
  std::string_view exponent;
  std::string_view mark;

  [[nodiscard]] bool is_integer() const {
    return exponent.empty() && digits.find('.') == std::string::npos;
  }

  /// The power of ten is applied in decimal, so that `1.1kHz` is exactly 1100.
  [[nodiscard]] double value(int power_of_ten = 0) const {
    std::string text(digits);
    if (!exponent.empty() || power_of_ten != 0) {
      constexpr int far_too_large = 99999;
      int power = far_too_large;
      const std::string_view tail = exponent.substr(exponent.find_last_not_of("0123456789") + 1);
      if (tail.empty()) power = 0;
      std::from_chars(tail.begin(), tail.end(), power);
      power = std::min(power, far_too_large);
      text += fmt::format("e{}", (exponent.starts_with('-') ? -power : power) + power_of_ten);
    }
    double number = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{})
      refuse_constant("it is outside the range of a double");
    return number;
  }
};

Number bit_pattern(std::string_view text) {
  std::uint32_t bits = 0;
  const auto [end, fault] =
      std::from_chars(text.begin() + 2, text.end(), bits, lower(text[1]) == 'x' ? 16 : 8);
  if (fault == std::errc::result_out_of_range) refuse_constant("it has more than 32 bits");
  if (end != text.end()) refuse_constant("the octal digits are 0 to 7");
  return {Type::integer, static_cast<double>(static_cast<std::int32_t>(bits))};
}

Number date_from(std::span<const Field> fields, unsigned month_number) {
  using namespace std::chrono;
  if (fields.size() != 2 || !fields[0].is_integer() || !fields[1].is_integer() ||
      !fields[1].mark.empty()) {
    refuse_constant("a date is a year, a month and a day, as in 1985 oct 30");
  }
  double year_number = fields[0].value();
  if (fields[0].digits.size() == 2) year_number += year_number < 50 ? 2000 : 1900;
  if (year_number < 1 || year_number > 9999) refuse_constant("the years are 1 to 9999");
  const year_month in_month = year{static_cast<int>(year_number)} / month{month_number};
  const auto length = static_cast<unsigned>((in_month / last).day());
  const double day_number = fields[1].value();
  if (day_number < 1 || day_number > length) {
    refuse_constant(fmt::format("{} {} has days 1 to {}", month_names.at(month_number - 1),
                                static_cast<int>(year_number), length));
  }
  const sys_days date = in_month / static_cast<int>(day_number);
  return {Type::date, static_cast<double>(date.time_since_epoch().count() + mjd_of_1970)};
}

/// Never a unit that is merely spelt alike, since its scale would differ.
std::string advice_on_mark(std::string_view mark) {
  // Each row is a mark of ours, and then other names of just that unit.
  constexpr auto synonyms = std::to_array<std::string_view>(
      {"d deg degree degrees", "' arcmin", "\" arcsec", "r rad radian radians",
       "h hr hrs hour hours", "m min mins minute minutes", "s sec secs second seconds", "ms msec",
       "day days", "yr year years", "Hz hertz", "Jy jansky", "K kelvin", "um micron microns",
       "km/s kms"});
  for (const std::string_view row : synonyms) {
    const std::vector<std::string> names = split(row, ' ');
    if (std::ranges::count(names, lower(mark)) > 0) return "; write " + names.front();
  }
  constexpr std::string_view prefixes = "pnum kMGT";  // A thousandfold apart.
  const std::size_t prefix = prefixes.find(mark.front());
  for (const std::string_view base : {"Hz", "W", "V", "K", "Jy", "s"}) {
    if (prefix != std::string_view::npos && equal_folded(mark.substr(1), base))
      return fmt::format("; for 1{} write 1e{}{}", mark, 3 * static_cast<int>(prefix) - 12, base);
  }
  for (const Unit& unit : units) {
    // The prefix is as written, so the scale stays.
    if (unit.name.ends_with("Hz") && mark.size() <= unit.name.size() &&
        mark.starts_with(unit.name.substr(0, unit.name.size() - 1)))
      return fmt::format("; did you mean {}?", unit.name);
  }
  if (equal_folded(mark, "or") || equal_folded(mark, "and"))
    return "; write | or & between two conditions";
  if (equal_folded(mark, "f") || equal_folded(mark, "l")) return "; a type needs no suffix";
  return "";
}

[[noreturn]] void refuse_mark(std::string_view mark, bool may_be_month = false) {
  std::string advice = advice_on_mark(mark);
  if (advice.empty() && may_be_month)
    advice = suggestion(mark.substr(0, 3),
                        std::vector<std::string>(month_names.begin(), month_names.end()));
  refuse_constant(fmt::format("{} is no unit, mark or month{}", shortened(mark), advice));
}

std::size_t place_of(std::string_view mark, std::string_view marks) {
  return mark.size() == 1 ? marks.find(lower(mark.front())) : std::string::npos;
}

/// Refuses the mark of a field that is not the last, if it does not suit the field's place.
void check_inner_mark(std::string_view mark, std::string_view marks, std::size_t place) {
  if (mark.empty() || mark == ":" || place_of(mark, marks) == place) return;
  if (place_of(mark, "d'\"hms") == std::string::npos) refuse_mark(mark, place == 0);
  if (marks.empty()) refuse_constant("the last field needs its mark too");
  if (place_of(mark, marks) == std::string::npos)
    refuse_constant("the marks of angles (d ' \") and of times (h m s) do not mix");
  refuse_constant("its fields must be in order, with none left out between two");
}

Number sexagesimal_from(std::span<const Field> fields) {
  const std::string_view last_mark = fields.back().mark;
  const bool is_angle = place_of(last_mark, angle_marks) != std::string::npos;
  const std::string_view marks = last_mark.empty() ? "" : is_angle ? angle_marks : time_marks;
  const std::size_t last = marks.empty() ? fields.size() - 1 : place_of(last_mark, marks);
  if (last_mark == ":") refuse_constant("a field must follow the colon");
  if (last == std::string::npos) refuse_mark(last_mark);
  if (last > 2 || fields.size() > last + 1) refuse_constant("it has too many fields");
  double seconds = 0;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const std::size_t place = last + 1 + i - fields.size();
    if (place < last) check_inner_mark(fields[i].mark, marks, place);
    if (place < last && !fields[i].is_integer())
      refuse_constant("only the last field may have a fraction");
    const double value = fields[i].value();
    if (i > 0 && value >= 60)
      refuse_constant(fmt::format("{} must be below 60", place == 1 ? "minutes" : "seconds"));
    seconds += value * std::array{seconds_per_hour, 60.0, 1.0}.at(place);
  }
  return {marks.empty() ? Type::unmarked : is_angle ? Type::angle : Type::time, seconds};
}

Number number_from(std::span<const Field> fields, double sign) {
  const Field& first = fields.front();
  const auto is_mark = [&](std::string_view name) { return equal_folded(name, first.mark); };
  if (fields.size() == 1 && first.mark.empty()) {
    const double value = sign * first.value();
    const bool fits = first.is_integer() && value >= INT32_MIN && value <= INT32_MAX;
    return {fits ? Type::integer : Type::double_real, value};
  }
  if (const auto* const month = std::ranges::find_if(month_names, is_mark);
      month != month_names.end()) {
    if (sign < 0) refuse_constant("a date has no sign");
    return date_from(fields, static_cast<unsigned>(month - month_names.begin()) + 1);
  }
  if (const auto* const unit = std::ranges::find_if(units, is_mark, &Unit::name);
      unit != units.end() && fields.size() == 1) {
    return {unit->type, sign * first.value(unit->power_of_ten) * unit->factor + unit->offset};
  }
  const Number number = sexagesimal_from(fields);
  return {number.type, sign * number.value};
}

}  // namespace

Number number_in(const Syntax& constant) {
  try {
    const bool is_negative = constant[0].kind == Kind::sign;
    std::vector<Field> fields;
    for (const Syntax& part : constant.children) {
      if (part.kind == Kind::bits)
        return within_range({Type::integer, bit_pattern(part.text).value * (is_negative ? -1 : 1)});
      if (part.kind == Kind::digits) fields.push_back({part.text});
      if (part.kind == Kind::exponent) fields.back().exponent = part.text;
      if (part.kind == Kind::mark) fields.back().mark = part.text;
    }
    const Number number = number_from(fields, is_negative ? -1 : 1);
    within_range(settled(number));
    return number;
  } catch (const Error& fault) {
    refuse_constant(fmt::format("{} is not valid: {}", shortened(constant.text), fault.text()));
  }
}

int count_in(const Syntax& constant, std::string_view what, int least, int most) {
  const Number number = number_in(constant);
  if (number.type != Type::integer || number.value < least || number.value > most) {
    refuse_constant(fmt::format("{} is {}; allowed: an integer from {} to {}", what,
                                shortened(constant.text), least, most));
  }
  return static_cast<int>(number.value);
}

std::string text_in(const Syntax& string) {
  const std::string_view inside = string.text.substr(1, string.text.size() - 2);
  std::string text;
  for (std::size_t at = 0; at < inside.size(); ++at) {
    if (inside.substr(at).starts_with("\\\n")) {
      ++at;
    } else {
      text += inside[inside.substr(at).starts_with("\\'") ? ++at : at];
    }
  }
  return text;
}

}  // namespace tae::observing
