#include "procs/telescope/simulator/sky.hpp"

#include <erfa.h>
#include <erfam.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

namespace tae::telescope {
namespace {

struct Sighting {
  Position source;
  Site site;
  Instant when;
};

/// From 1900 to 2099, with sources and sites at the poles among them.
std::vector<Sighting> seeded_sightings() {
  std::mt19937 random(1985);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  const auto latitude = [&] { return std::clamp(between(-92, 92), -90.0, 90.0); };
  std::vector<Sighting> sightings(3000);
  for (Sighting& sighting : sightings) {
    sighting = {{between(0, 24), latitude()},
                {between(-180, 360), latitude()},
                {static_cast<int>(between(15020, 88069)), between(0, 24)}};
  }
  return sightings;
}

/// Terrestrial Time, as ERFA wants it. An error of minutes in it changes nothing here.
double terrestrial_mjd(Instant when) { return when.date + (when.utc * 3600 + 69) / ERFA_DAYSEC; }

double erfa_sidereal_angle(const Sighting& sighting) {
  const Instant when = sighting.when;
  return eraGmst06(ERFA_DJM0 + when.date, when.utc / 24, ERFA_DJM0, terrestrial_mjd(when)) +
         sighting.site.longitude * ERFA_DD2R;
}

double arcseconds_from(const Sighting& sighting, double azimuth, double altitude) {
  const Pointing ours = pointing_to(sighting.source, sighting.site, sighting.when);
  EXPECT_TRUE(ours.azimuth >= 0 && ours.azimuth <= 360) << ours.azimuth;
  return eraSeps(ours.azimuth * ERFA_DD2R, ours.altitude * ERFA_DD2R, azimuth, altitude) *
         ERFA_DR2AS;
}

double error_in_mean_place(const Sighting& sighting) {
  double j2000[3];
  double precession[3][3];
  double of_date[3];
  eraS2c(sighting.source.ra * 15 * ERFA_DD2R, sighting.source.dec * ERFA_DD2R, j2000);
  eraPmat06(ERFA_DJM0, terrestrial_mjd(sighting.when), precession);
  eraRxp(precession, j2000, of_date);
  double ra = 0;
  double dec = 0;
  eraC2s(of_date, &ra, &dec);
  double azimuth = 0;
  double altitude = 0;
  eraHd2ae(erfa_sidereal_angle(sighting) - ra, dec, sighting.site.latitude * ERFA_DD2R, &azimuth,
           &altitude);
  return arcseconds_from(sighting, azimuth, altitude);
}

/// Against ERFA's whole model, for a site with no air and a UT1 that equals UTC.
double error_in_observed_place(const Sighting& sighting) {
  const Instant when = sighting.when;
  eraASTROM parameters{};
  double origins = 0;
  eraApci13(ERFA_DJM0, terrestrial_mjd(when), &parameters, &origins);
  double ra = 0;
  double dec = 0;
  eraAtciqz(sighting.source.ra * 15 * ERFA_DD2R, sighting.source.dec * ERFA_DD2R, &parameters, &ra,
            &dec);
  eraApio(0, eraEra00(ERFA_DJM0 + when.date, when.utc / 24), sighting.site.longitude * ERFA_DD2R,
          sighting.site.latitude * ERFA_DD2R, 0, 0, 0, 0, 0, &parameters);
  double azimuth = 0;
  double zenith_distance = 0;
  double hour_angle = 0;
  eraAtioq(ra, dec, &parameters, &azimuth, &zenith_distance, &hour_angle, &dec, &ra);
  return arcseconds_from(sighting, azimuth, ERFA_DPI / 2 - zenith_distance);
}

double error_in_sidereal_seconds(const Sighting& sighting) {
  const double ours = sidereal_time(sighting.when, sighting.site.longitude);
  EXPECT_TRUE(ours >= 0 && ours <= 24) << ours;
  return std::abs(eraAnpm(ours * 15 * ERFA_DD2R - erfa_sidereal_angle(sighting))) / ERFA_DS2R;
}

void expect_all_below(double tolerance, double (*error_of)(const Sighting&)) {
  double worst = 0;
  for (const Sighting& sighting : seeded_sightings()) {
    const double error = error_of(sighting);
    ASSERT_LT(error, tolerance) << "on MJD " << sighting.when.date;
    worst = std::max(worst, error);
  }
  testing::Test::RecordProperty("worst", testing::PrintToString(worst));
}

// The tolerances are those of docs/telescope.md.
TEST(Sky, SiderealTimeAgreesWithErfa) { expect_all_below(0.001, error_in_sidereal_seconds); }
TEST(Sky, PointingAgreesWithErfasMeanPlace) { expect_all_below(0.05, error_in_mean_place); }
TEST(Sky, PointingIsNearErfasObservedPlace) { expect_all_below(35, error_in_observed_place); }

TEST(Sky, HoursRunIntoTheNextDay) {
  EXPECT_NEAR(sidereal_time({61041, 25.5}, 10), sidereal_time({61042, 1.5}, 10), 1e-9);
}

}  // namespace
}  // namespace tae::telescope
