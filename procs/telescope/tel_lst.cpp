#include "libtae/program.hpp"
#include "procs/telescope/simulator/clock.hpp"
#include "procs/telescope/simulator/sky.hpp"

namespace {

using namespace tae;
using namespace tae::telescope;

void tell_time(Program& program) {
  program.set("lst", sidereal_time(instant_given_to(program), program.get<double>("longitude")));
}

}  // namespace

int main() { return tae::run(tell_time); }
