#include "languages/cl/builtins/file_functions.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <string_view>

#include "languages/cl/builtins/image_names.hpp"
#include "languages/cl/machine/machine.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"

namespace tae::cl {

bool file_exists(Machine& machine, const std::string& name) {
  constexpr std::array<std::string_view, 6> streams{"STDIN",    "STDOUT",   "STDERR",
                                                    "STDGRAPH", "STDIMAGE", "STDPLOT"};
  if (std::ranges::find(streams, name) != streams.end()) return true;
  return sys::exists(machine.environment().host_path(name));
}

bool image_exists(Machine& machine, const std::string& name) {
  return names_an_image(machine.environment(), name);
}

std::string temporary_name(Machine& machine, const std::string& prefix) {
  constexpr int letters = 4;
  std::random_device random;
  for (;;) {
    std::string name = prefix + std::to_string(::getpid() % 10000);
    for (unsigned bits = random(), count = 0; count < letters; ++count, bits /= 26)
      name += static_cast<char>('a' + bits % 26);
    if (!file_exists(machine, name)) return name;
  }
}

std::string host_file_name(Machine& machine, const std::string& name) {
  std::string path = machine.environment().host_path(name);
  const bool has_folder = path.find('/') != std::string::npos || path == "." || path == "..";
  if (!has_folder || path.starts_with('/')) return path;
  return (std::filesystem::path(sys::current_folder()) / path).lexically_normal();
}

}  // namespace tae::cl
