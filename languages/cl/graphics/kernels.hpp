#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tae::cl {

struct Machine;

/// One of IRAF's programs that turn metacode into a file or a printed page.
struct Kernel {
  std::string device;
  std::string program;
  std::string task;
};

/// By the graphcap file. Nothing for a terminal.
std::optional<Kernel> kernel_for(Machine& machine, const std::string& device);

void run_kernel(Machine& machine, const Kernel& kernel, std::string_view metacode);

}  // namespace tae::cl
