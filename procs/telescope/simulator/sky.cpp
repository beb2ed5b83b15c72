#include "procs/telescope/simulator/sky.hpp"

#include <cmath>
#include <numbers>

namespace tae::telescope {
namespace {

// Each in radians.
constexpr double turn = 2 * std::numbers::pi;
constexpr double hour = turn / 24;
constexpr double degree = turn / 360;
constexpr double arcsecond = degree / 3600;

constexpr double j2000_mjd = 51544.5;
constexpr double days_in_century = 36525;

double days_since_j2000(Instant when) { return when.date - j2000_mjd + when.utc / 24; }

double wrapped(double value, double period) { return value - period * std::floor(value / period); }

/// A point on the sphere, in radians.
struct Direction {
  double around = 0;
  double above = 0;
};

/// The same point, after the pole has moved by `angle` along the meridian where `around` is zero.
Direction with_pole_tilted(Direction from, double angle) {
  const double x = std::cos(from.above) * std::cos(from.around);
  const double y = std::cos(from.above) * std::sin(from.around);
  const double z = std::sin(from.above);
  const double new_x = x * std::cos(angle) - z * std::sin(angle);
  const double new_z = x * std::sin(angle) + z * std::cos(angle);
  return {std::atan2(y, new_x), std::atan2(new_z, std::hypot(new_x, y))};
}

/// To the mean equator and equinox of the date, by the three angles of IAU 2006. The terms left
/// out stay below a milliarcsecond from 1900 to 2100.
Direction precessed(Position j2000, Instant when) {
  const double t = days_since_j2000(when) / days_in_century;
  const double zeta = 2.650545 + t * (2306.083227 + t * (0.2988499 + t * 0.01801828));
  const double z = -2.650545 + t * (2306.077181 + t * (1.0927348 + t * 0.01826837));
  const double theta = t * (2004.191903 - t * (0.4294934 + t * 0.04182264));
  const Direction tilted =
      with_pole_tilted({j2000.ra * hour + zeta * arcsecond, j2000.dec * degree}, theta * arcsecond);
  return {tilted.around + z * arcsecond, tilted.above};
}

}  // namespace

double sidereal_time(Instant when, double longitude) {
  const double days = days_since_j2000(when);
  const double t = days / days_in_century;
  const double earth_rotation = (0.7790572732640 + 1.00273781191135448 * days) * turn;
  const double equinox_drift = (0.014506 + t * (4612.156534 + t * 1.3915817)) * arcsecond;
  return wrapped((earth_rotation + equinox_drift + longitude * degree) / hour, 24);
}

Pointing pointing_to(Position j2000, Site site, Instant when) {
  const Direction of_date = precessed(j2000, when);
  const double hour_angle = sidereal_time(when, site.longitude) * hour - of_date.around;
  // With the pole at the zenith, the angle around it runs from south through west.
  const Direction local =
      with_pole_tilted({hour_angle, of_date.above}, (90 - site.latitude) * degree);
  return {local.above / degree, wrapped(local.around / degree + 180, 360)};
}

}  // namespace tae::telescope
