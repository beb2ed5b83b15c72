// The parameters are declared in myproc.pdf.
#include <string>
#include <tae/program.hpp>

int main() {
  return tae::run([](tae::Program& program) {
    const int n = program.get<int>("n");
    const int square = n * n;
    program.print(std::to_string(n) + " squared is " + std::to_string(square) + "\n");
    program.set("square", square);
  });
}
