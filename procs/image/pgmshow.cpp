#include <algorithm>

#include "libtae/program.hpp"
#include "procs/image/pgm/drawing.hpp"
#include "procs/image/pgm/file.hpp"

namespace {

using namespace tae;

pictures::Display chosen_display(const Program& program) {
  if (program.is("style", "ascii")) return {};
  if (!program.is("style", "blocks"))
    return pictures::display_for_printing(program.terminal_columns().has_value());
  return {.protocol = pictures::Protocol::blocks,
          .has_true_colour = pictures::Display::assumed(false).has_true_colour};
}

void show(Program& program) {
  const int columns =
      program.get_optional<int>("columns").value_or(program.terminal_columns().value_or(80));
  program.print(pgm::draw_picture(pgm::read(program.get_path("input")),
                                  {columns, program.get<int>("rows")}, chosen_display(program)));
}

}  // namespace

int main() { return tae::run(show); }
