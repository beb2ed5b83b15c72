// With no argument, a libtae program. `probe exit` ends at once, and `probe spawn N` starts and
// awaits `probe exit` N times.
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <string>
#include <tae/program.hpp>

int main(int argc, char** argv) {
  if (argc == 1)
    return tae::run([](tae::Program& program) { static_cast<void>(program.get<int>("n")); });
  if (argc == 2) return 0;
  std::string word = "exit";
  const std::array<char*, 3> arguments{argv[0], word.data(), nullptr};
  for (int left = std::stoi(argv[2]); left > 0; --left) {
    pid_t child = 0;
    int status = 0;
    if (::posix_spawn(&child, argv[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
        ::waitpid(child, &status, 0) != child || status != 0)
      return 1;
  }
  return 0;
}
