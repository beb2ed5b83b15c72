#include "languages/observing/number.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "globals/error.hpp"
#include "languages/common/sexagesimal.hpp"
#include "languages/observing/constants.hpp"

namespace tae::observing {
namespace {

std::string fields_text(double seconds, int decimals, std::string_view marks) {
  const Sexagesimal fields(std::abs(seconds), decimals);
  const bool is_zero =
      fields.whole_minutes == 0 && fields.seconds_text.find_first_not_of("0.") == std::string::npos;
  return fmt::format("{}{:02.0f}{}{}{}{}{}", seconds < 0 && !is_zero ? "-" : "", fields.leading(),
                     marks[0], fields.minutes_text(), marks[1], fields.seconds_text, marks[2]);
}

std::string date_text(double mjd) {
  using namespace std::chrono;
  const year_month_day date{sys_days{days{static_cast<int>(mjd) - mjd_of_1970}}};
  return fmt::format("{} {} {:02}", static_cast<int>(date.year()),
                     month_names.at(static_cast<unsigned>(date.month()) - 1),
                     static_cast<unsigned>(date.day()));
}

}  // namespace

std::string_view name_of(Type type) {
  static constexpr std::array<std::string_view, 16> names{
      "a short",  "an int",    "a real",
      "a double", "an angle",  "a time",
      "a date",   "a time",    "fields without a mark",
      "null",     "a string",  "an array",
      "a set",    "a default", "a condition",
      "a value"};
  return names.at(static_cast<std::size_t>(type));
}

void refuse_type(const std::string& text) { throw Error("OBS-TYPE", text); }
void refuse_value(const std::string& text) { throw Error("OBS-VALUE", text); }

Number within_range(Number number) {
  constexpr double first_date = -678575;
  constexpr double last_date = 2973483;
  const auto require = [&](double least, double most, std::string_view allowed) {
    if (number.value < least || number.value > most) {
      refuse_value(fmt::format("{:.15g} is too large for {}; allowed: {}", number.value,
                               name_of(number.type), allowed));
    }
  };
  switch (number.type) {
    case Type::short_integer: require(INT16_MIN, INT16_MAX, "-32768 to 32767"); break;
    case Type::integer: require(INT32_MIN, INT32_MAX, "-2147483648 to 2147483647"); break;
    case Type::date: require(first_date, last_date, "the years 1 to 9999"); break;
    case Type::real: {
      constexpr double most = std::numeric_limits<float>::max();
      require(-most, most, "-3.4e38 to 3.4e38");
      return {Type::real, static_cast<float>(number.value)};
    }
    default:
      if (std::isinf(number.value)) refuse_value("the result is infinite");
  }
  return number;
}

Number converted(Number number, Type type) {
  if (number.type == type) return number;
  const auto [from, value] = settled(number, type);
  if (from == Type::null || from == type || (from == Type::unmarked && is_angular(type)))
    return {type, value};
  if (is_plain(from) && is_plain(type))
    return within_range({type, is_whole(type) ? std::trunc(value) : value});
  if (is_plain(from) && is_angular(type)) return within_range({type, value * seconds_per_hour});
  if (is_angular(from) && is_angular(type)) {
    return within_range({type, type == Type::angle ? value * arcseconds_per_second
                                                   : value / arcseconds_per_second});
  }
  const bool can_be_plain = is_plain(type) && from <= Type::date;
  refuse_type(fmt::format("{} cannot become {}{}", name_of(from), name_of(type),
                          can_be_plain ? "; double(...) gives its degrees, hours or MJD" : ""));
}

double in_plain_units(Number number) {
  return is_angular(number.type) ? number.value / seconds_per_hour : number.value;
}

std::string shown(Number number) {
  if (number.is_null()) return "null";
  const auto [type, value] = settled(number);
  if (type == Type::angle) return fields_text(value, 2, "d'\"");
  if (type == Type::time) return fields_text(value, 3, "hms");
  if (type == Type::date) return date_text(value);
  return fmt::format("{:.{}g}", value == 0 ? 0 : value, type == Type::real ? 7 : 15);
}

}  // namespace tae::observing
