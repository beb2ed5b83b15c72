#pragma once

/// A simulated telescope. Angles are in degrees and times in hours, as the observing language
/// passes them.
namespace tae::telescope {

struct Instant {
  int date = 0;    ///< A Modified Julian Day.
  double utc = 0;  ///< From the start of that day. It may run into the next.
};

struct Site {
  double longitude = 0;  ///< East is positive.
  double latitude = 0;
};

struct Position {
  double ra = 0;  ///< Hours.
  double dec = 0;
};

struct Pointing {
  double altitude = 0;
  double azimuth = 0;  ///< From north through east.
};

/// Local mean sidereal time (IAU 2006), from 0 to 24. UTC stands in for UT1.
double sidereal_time(Instant when, double longitude);

/// Where a J2000 position stands in the sky. Precession is applied; nutation, aberration and
/// refraction are not.
Pointing pointing_to(Position j2000, Site site, Instant when);

}  // namespace tae::telescope
