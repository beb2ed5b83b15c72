#include "languages/observing/clock.hpp"

#include <fmt/core.h>

#include <ctime>

#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::observing {
namespace {

using Seconds = std::chrono::duration<double>;

double real_now() { return Seconds(std::chrono::system_clock::now().time_since_epoch()).count(); }

double instant_in(const std::string& text) {
  for (const char* const format :
       {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
    std::tm fields{};
    const std::string folded = upper(text);
    const char* const end = ::strptime(folded.c_str(), format, &fields);
    if (end == nullptr || (*end != '\0' && std::string_view(end) != "Z")) continue;
    const std::tm written = fields;
    const std::time_t instant = ::timegm(&fields);
    if (fields.tm_mday == written.tm_mday && fields.tm_sec == written.tm_sec)
      return static_cast<double>(instant);
  }
  throw Error(
      "OBS-CLOCK",
      fmt::format(
          "the start {} is no instant; allowed: a UTC that exists, as in 1985-10-30T02:00:00",
          in_quotes(shortened(text))));
}

/// Mean sidereal time, in seconds.
double sidereal_time(double now, double longitude) {
  constexpr double noon_of_2000 = 946728000;
  const double days = (now - noon_of_2000) / seconds_per_day;
  const double hours = std::fmod(18.697374558 + 24.06570982441908 * days +
                                     longitude / arcseconds_per_second / seconds_per_hour,
                                 24);
  return (hours < 0 ? hours + 24 : hours) * seconds_per_hour;
}

}  // namespace

Clock Clock::real() { return {}; }

Clock Clock::simulated(const std::string& start) {
  Clock clock;
  clock.is_simulated_ = true;
  clock.simulated_start_ = start.empty() ? std::floor(real_now()) : instant_in(start);
  return clock;
}

Number Clock::read(ClockPart part, double longitude) const {
  if (part == ClockPart::elapsed) {
    return {Type::time, is_simulated_
                            ? simulated_seconds_
                            : Seconds(std::chrono::steady_clock::now() - real_start_).count()};
  }
  const double now = is_simulated_ ? simulated_start_ + simulated_seconds_ : real_now();
  if (part == ClockPart::lst) return {Type::time, sidereal_time(now, longitude)};
  const double day = std::floor(now / seconds_per_day);
  return part == ClockPart::utc ? Number{Type::time, now - day * seconds_per_day}
                                : Number{Type::date, day + mjd_of_1970};
}

}  // namespace tae::observing
