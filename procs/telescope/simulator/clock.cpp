#include "procs/telescope/simulator/clock.hpp"

#include <chrono>
#include <cmath>

namespace tae::telescope {
namespace {

constexpr int unix_epoch_mjd = 40587;

Instant present_instant() {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  const auto days = std::chrono::floor<std::chrono::days>(now);
  return {unix_epoch_mjd + static_cast<int>(days.count()),
          std::chrono::duration<double, std::chrono::hours::period>(now - days).count()};
}

}  // namespace

Instant instant_given_to(const Program& program) {
  const auto date = program.get_optional<int>("date");
  const auto utc = program.get_optional<double>("utc");
  if (date && utc) return {*date, *utc};
  if (date || utc) throw Error("TEL-TIME", "give both DATE and UTC, or neither for the present");
  return present_instant();
}

std::time_t unix_time(Instant when) {
  return std::time_t{when.date - unix_epoch_mjd} * 86400 + std::lround(when.utc * 3600);
}

}  // namespace tae::telescope
