#include "libtae/program.hpp"
#include "procs/image/pgm/file.hpp"

namespace {

using namespace tae;

void copy(Program& program) {
  const auto numbers = program.get_all<int>("window");
  const auto number = [&](std::size_t index) {
    return static_cast<std::size_t>(numbers.at(index));
  };
  const pgm::Window window{number(0), number(1), number(2), number(3)};
  pgm::write(program.get_path("output"), pgm::cut(pgm::read(program.get_path("input")), window),
             program.is("format", "plain") ? pgm::Format::plain : pgm::Format::raw);
}

}  // namespace

int main() { return tae::run(copy); }
