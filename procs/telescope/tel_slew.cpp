#include "libtae/program.hpp"
#include "procs/telescope/simulator/mount.hpp"

namespace {

using namespace tae;
using namespace tae::telescope;

void time_slew(Program& program) {
  const Pointing from{program.get<double>("from_alt"), program.get<double>("from_az")};
  const Pointing to{program.get<double>("to_alt"), program.get<double>("to_az")};
  const Mount mount{.horizon = program.get<double>("horizon"),
                    .altitude_rate = program.get<double>("alt_rate"),
                    .azimuth_rate = program.get<double>("az_rate")};
  program.set("duration", slew_time(mount, from, to));
}

}  // namespace

int main() { return tae::run(time_slew); }
