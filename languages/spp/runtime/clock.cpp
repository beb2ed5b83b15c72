// IRAF's times are seconds of the local clock since the start of 1980.
#include <unistd.h>

#include <array>
#include <ctime>

#include "languages/spp/runtime/procedure.hpp"

namespace tae::spp::runtime {
namespace {

constexpr Int start_of_1980 = 315532800;

Int local_seconds() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  ::localtime_r(&now, &parts);
  return now + parts.tm_gmtoff - start_of_1980;
}

std::tm calendar_of(Int seconds) {
  const std::time_t time = seconds + start_of_1980;
  std::tm parts{};
  ::gmtime_r(&time, &parts);
  return parts;
}

void store_time(const char* format, Int seconds, Char* out, Int most) {
  const std::tm parts = calendar_of(seconds);
  std::array<char, 64> text{};
  store({text.data(), std::strftime(text.data(), text.size(), format, &parts)}, out, most);
}

}  // namespace

SPP_PROCEDURE(Int, clktime, const Int& since) { return local_seconds() - since; }

/// In milliseconds.
SPP_PROCEDURE(Int, cputime, const Int& since) {
  return std::clock() / (CLOCKS_PER_SEC / 1000) - since;
}

SPP_PROCEDURE(void, cnvtime, const Int& seconds, Char* out, const Int& most) {
  store_time("%a %H:%M:%S %d-%b-%Y", seconds, out, most);
}

SPP_PROCEDURE(void, cnvdate, const Int& seconds, Char* out, const Int& most) {
  constexpr Int eleven_months = Int{334} * 86400;
  store_time(seconds > local_seconds() - eleven_months ? "%b %e %k:%M" : "%b %e  %Y", seconds, out,
             most);
}

SPP_PROCEDURE(void, brktime, const Int& seconds, Int* fields) {
  const std::tm parts = calendar_of(seconds);
  std::ranges::copy(
      std::array{parts.tm_sec, parts.tm_min, parts.tm_hour, parts.tm_mday, parts.tm_mon + 1,
                 parts.tm_year + 1900, parts.tm_wday + 1, parts.tm_yday + 1},
      fields);
}

SPP_PROCEDURE(void, tsleep, const Int& seconds) {
  if (seconds > 0) ::sleep(static_cast<unsigned>(seconds));
}

}  // namespace tae::spp::runtime
