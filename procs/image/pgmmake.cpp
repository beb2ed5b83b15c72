#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "libtae/program.hpp"
#include "procs/image/pgm/file.hpp"

namespace {

using namespace tae;

/// Brightness from 0 to 1. Both coordinates run from 0 to 1, from the top left.
using Pattern = double (*)(double x, double y);

double ramp(double x, double /*y*/) { return x; }

double checker(double x, double y) {
  const auto square = [](double along) { return std::min(static_cast<int>(along * 8), 7); };
  return (square(x) + square(y)) % 2;
}

double rings(double x, double y) {
  return (1 + std::cos(16 * std::numbers::pi * std::hypot(x - 0.5, y - 0.5))) / 2;
}

/// A banded globe lit from the upper left, as faint as a raw exposure.
double planet(double x, double y) {
  constexpr double sky = 0.1;
  constexpr double radius = 0.36;
  const double east = (x - 0.5) / radius;
  const double south = (y - 0.5) / radius;
  const double off_centre = east * east + south * south;
  if (off_centre > 1) return sky;
  const double light = std::max(0.0, 0.77 * std::sqrt(1 - off_centre) - 0.55 * east - 0.32 * south);
  const double bands = 0.85 + 0.15 * std::cos(11 * std::asin(south));
  return sky + 0.03 + 0.35 * light * bands;
}

Pattern chosen_pattern(const Program& program) {
  if (program.is("pattern", "ramp")) return ramp;
  if (program.is("pattern", "checker")) return checker;
  return program.is("pattern", "rings") ? rings : planet;
}

double fraction(std::size_t index, std::size_t count) {
  return count == 1 ? 0.5 : static_cast<double>(index) / static_cast<double>(count - 1);
}

void make(Program& program) {
  pgm::Image image(program.get<int>("lines"), program.get<int>("samples"),
                   program.get<int>("bits") == 8 ? 255 : 65535);
  const Pattern pattern = chosen_pattern(program);
  const double noise = program.get<double>("noise") / 100;
  // The standard fixes this generator's numbers, but not those of its distributions.
  std::mt19937 random(program.get<int>("seed"));
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const double level = pattern(fraction(i % image.samples, image.samples),
                                 fraction(i / image.samples, image.lines)) +
                         noise * (2 * fraction(random(), std::mt19937::max() + 1) - 1);
    image.pixels[i] =
        static_cast<pgm::Pixel>(std::lround(std::clamp(level, 0.0, 1.0) * image.white));
  }
  pgm::write(program.get_path("output"), image);
}

}  // namespace

int main() { return tae::run(make); }
