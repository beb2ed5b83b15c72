#include "libtae/program.hpp"
#include "procs/image/pgm/drawing.hpp"
#include "procs/image/pgm/file.hpp"

namespace {

using namespace tae;

void chart(Program& program) {
  const auto terminal = program.terminal_columns();
  const int columns = program.get_optional<int>("columns").value_or(terminal.value_or(80));
  program.print(pgm::draw_histogram(
      pgm::read(program.get_path("input")), program.get<int>("bins"), columns,
      terminal && pictures::Display::assumed(true).protocol != pictures::Protocol::text));
}

}  // namespace

int main() { return tae::run(chart); }
