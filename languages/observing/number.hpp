#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

/// The NRAO observing language.
namespace tae::observing {

// clang-format off
enum class Type : std::uint8_t {
  short_integer, integer, real, double_real,  // These four are plain.
  angle, time, date,
  lone_m,    ///< The constant `5m`: minutes, or metres if it meets a plain number.
  unmarked,  ///< The constant `12 30 15`: an angle or a time, as its target says.
  null,      ///< The constant.
  string, array, set, defaults, condition,
  unknown,   ///< Until the program runs.
};
// clang-format on

constexpr bool is_whole(Type type) { return type <= Type::integer; }
constexpr bool is_plain(Type type) { return type <= Type::double_real; }
constexpr bool is_angular(Type type) { return type == Type::angle || type == Type::time; }
constexpr bool is_numeric(Type type) { return type <= Type::null; }
/// With its article: "an angle".
std::string_view name_of(Type type);

/// No operation gives a NaN but from a NaN, so arithmetic passes null on by itself.
inline constexpr double null_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr double seconds_per_hour = 3600;  ///< And arcseconds per degree.
inline constexpr double seconds_per_day = 86400;
inline constexpr double arcseconds_per_second = 15;
inline constexpr double arcseconds_per_radian = 206264.80624709635516;
inline constexpr int mjd_of_1970 = 40587;

/// An angle is in arcseconds, a time in seconds, and a date is a Modified Julian Day. Operations
/// check types even when given null, which is how the compiler checks them.
struct Number {
  Type type = Type::null;
  double value = null_value;

  [[nodiscard]] bool is_null() const { return std::isnan(value); }
};

[[noreturn]] void refuse_type(const std::string& text);
[[noreturn]] void refuse_value(const std::string& text);

/// Decides what a lone `5m` is, by the type that it meets. Other numbers pass unchanged.
inline Number settled(Number number, Type meets = Type::time) {
  if (number.type != Type::lone_m) return number;
  return is_plain(meets) ? Number{Type::double_real, number.value}
                         : Number{Type::time, number.value * 60};
}

/// As assignment converts it.
Number converted(Number number, Type type);
/// An angle in degrees, a time in hours, and anything else as it is.
double in_plain_units(Number number);
/// Refuses a value that its type cannot hold.
Number within_range(Number number);

/// As `show` prints it.
std::string shown(Number number);

}  // namespace tae::observing
