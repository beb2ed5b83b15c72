// libFuzzer's entry points. $TAE_FUZZ_TARGET names the target, and the current folder is its own.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "system/environment.hpp"
#include "system/file.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace {

using tae::fuzz::Target;

/// Without one, lists them all and ends the program.
Target chosen_target() {
  const std::vector<Target> targets = tae::fuzz::all_targets();
  const auto name = tae::sys::environment("TAE_FUZZ_TARGET");
  const auto found = std::ranges::find(targets, name.value_or(""), &Target::name);
  if (found != targets.end()) return *found;
  for (const Target& target : targets) std::puts(std::string(target.name).c_str());
  std::exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const Target target = chosen_target();
  for (const char* const folder : {"seeds", "scratch"}) std::filesystem::create_directory(folder);
  int number = 0;
  for (const std::string& seed : target.seeds())
    tae::sys::write_file("seeds/" + std::to_string(++number), seed);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Target target = chosen_target();
  static const std::string folder = std::filesystem::absolute("scratch");
  target.read({{data, data + size}, folder});
  return 0;
}
