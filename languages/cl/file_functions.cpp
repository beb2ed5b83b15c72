#include "languages/cl/file_functions.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <random>

#include "languages/cl/machine.hpp"

namespace tae::cl {

bool file_exists(Machine& machine, const std::string& name) {
  return !name.empty() && sys::can_access(machine.environment().host_path(name), false);
}

bool image_exists(Machine& machine, const std::string& name) {
  const std::string file = name.substr(0, name.find('['));
  const auto has_type = [&](const char* type) {
    return file_exists(machine, file.ends_with(type) ? file : file + type);
  };
  return std::ranges::any_of(std::array{".fits", ".imh", ".fit", ".fts", ".pl", ".qp", ".hhh"},
                             has_type);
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
  return machine.environment().host_path(name);
}

}  // namespace tae::cl
