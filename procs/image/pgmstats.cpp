#include <fmt/core.h>

#include "libtae/program.hpp"
#include "procs/image/pgm/file.hpp"
#include "procs/image/pgm/histogram.hpp"

namespace {

using namespace tae;

void measure(Program& program) {
  const pgm::Image image = pgm::read(program.get_path("input"));
  const pgm::Histogram histogram(image);
  program.set("lines", static_cast<int>(image.lines));
  program.set("samples", static_cast<int>(image.samples));
  program.set("minimum", int{histogram.darkest()});
  program.set("maximum", int{histogram.brightest()});
  program.set("mean", histogram.mean());
  program.set("median", histogram.median());
  program.set("sigma", histogram.standard_deviation());
  if (program.is("report", "quiet")) return;
  program.message(
      "", fmt::format("{} lines of {} samples, {} to {}: mean {:.2f}, median {}, sigma {:.2f}",
                      image.lines, image.samples, histogram.darkest(), histogram.brightest(),
                      histogram.mean(), histogram.median(), histogram.standard_deviation()));
}

}  // namespace

int main() { return tae::run(measure); }
