#include "libtae/program.hpp"
#include "procs/telescope/simulator/clock.hpp"
#include "procs/telescope/simulator/sky.hpp"

namespace {

using namespace tae;
using namespace tae::telescope;

void locate(Program& program) {
  const Position source{program.get<double>("ra"), program.get<double>("dec")};
  const Site site{program.get<double>("longitude"), program.get<double>("latitude")};
  const Pointing pointing = pointing_to(source, site, instant_given_to(program));
  program.set("altitude", pointing.altitude);
  program.set("azimuth", pointing.azimuth);
  program.set("up", pointing.altitude >= program.get<double>("horizon") ? 1 : 0);
}

}  // namespace

int main() { return tae::run(locate); }
