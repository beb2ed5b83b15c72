#include <fmt/core.h>

#include <utility>

#include "libtae/program.hpp"
#include "procs/image/pgm/file.hpp"
#include "procs/image/pgm/histogram.hpp"

namespace {

using namespace tae;

/// The levels that become black and white.
std::pair<pgm::Pixel, pgm::Pixel> chosen_limits(const Program& program, const pgm::Image& image) {
  if (const auto given = program.get_all<int>("limits"); !given.empty()) {
    if (given.at(0) < given.at(1)) return {given[0], given[1]};
    throw Error("PGM-LIMITS", fmt::format("LIMITS is ({},{}); allowed: a first below the second",
                                          given[0], given[1]));
  }
  const pgm::Histogram histogram(image);
  for (const double percent : {program.get<double>("percent"), 0.0}) {
    const std::pair levels{histogram.darkest(percent), histogram.brightest(percent)};
    if (levels.first < levels.second) return levels;
  }
  return {0, image.white};  // An image of one level has no contrast to raise.
}

void stretch(Program& program) {
  pgm::Image image = pgm::read(program.get_path("input"));
  const auto [low, high] = chosen_limits(program, image);
  const auto bits = program.get_optional<int>("bits");
  const auto white = static_cast<pgm::Pixel>(bits ? (1 << *bits) - 1 : image.white);
  pgm::write(program.get_path("output"),
             pgm::stretch(std::move(image), low, high, program.get<double>("gamma"), white));
}

}  // namespace

int main() { return tae::run(stretch); }
