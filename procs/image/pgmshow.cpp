#include <algorithm>

#include "libtae/program.hpp"
#include "procs/image/pgm/drawing.hpp"
#include "procs/image/pgm/file.hpp"

namespace {

using namespace tae;

pgm::Ink chosen_ink(const Program& program) {
  if (program.is("style", "ascii")) return pgm::Ink::ascii;
  if (program.is("style", "blocks")) return std::max(pgm::terminal_ink(), pgm::Ink::palette);
  return program.terminal_columns() ? pgm::terminal_ink() : pgm::Ink::ascii;
}

void show(Program& program) {
  const int columns =
      program.get_optional<int>("columns").value_or(program.terminal_columns().value_or(80));
  program.print(pgm::draw_picture(pgm::read(program.get_path("input")), columns,
                                  program.get<int>("rows"), chosen_ink(program)));
}

}  // namespace

int main() { return tae::run(show); }
