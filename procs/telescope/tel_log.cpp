#include "libtae/program.hpp"
#include "procs/telescope/simulator/clock.hpp"
#include "procs/telescope/simulator/scan_log.hpp"

namespace {

using namespace tae;
using namespace tae::telescope;

void record(Program& program) {
  const Scan scan{.source = program.get<std::string>("source"),
                  .end = instant_given_to(program),
                  .duration = program.get<double>("duration"),
                  .pointing = {program.get<double>("altitude"), program.get<double>("azimuth")}};
  log_scan(program.get_path("log"), scan);
}

}  // namespace

int main() { return tae::run(record); }
