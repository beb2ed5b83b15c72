#include "languages/cl/graphics/kernels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "languages/cl/machine/execution.hpp"
#include "languages/cl/machine/machine.hpp"
#include "system/file.hpp"

namespace tae::cl {

namespace {

/// An entry is `name|other name:field=value:...`, and may go on in another with `tc`.
std::string graphcap_field(const std::vector<std::string>& entries, std::string device,
                           const std::string& name) {
  constexpr int longest_chain = 32;
  for (int link = 0; link < longest_chain; ++link) {
    const auto entry = std::ranges::find_if(entries, [&](const std::string& each) {
      return std::ranges::count(split(each.substr(0, each.find(':')), '|'), device) > 0;
    });
    if (entry == entries.end()) break;
    device.clear();
    for (const std::string& field : split(*entry, ':')) {
      if (field.starts_with(name + '=')) return field.substr(name.size() + 1);
      if (field.starts_with("tc=") || field.starts_with("TC=")) device = field.substr(3);
    }
    if (device.empty()) break;
  }
  return "";
}

}  // namespace

std::optional<Kernel> kernel_for(Machine& machine, const std::string& device) {
  Environment& environment = machine.environment();
  const std::string path =
      environment.host_path(std::string(environment.find("graphcap").value_or("dev$graphcap")));
  std::vector<std::string> entries(1);
  for (const std::string& line :
       split(sys::stamp_of(path) ? sys::read_file(path, limits::file_bytes) : "", '\n')) {
    if (line.starts_with('#')) continue;
    entries.back() += trim(line.substr(0, line.size() - (line.ends_with('\\') ? 1 : 0)));
    if (!line.ends_with('\\')) entries.emplace_back();
  }
  const std::string name = device.substr(0, device.find(','));
  const std::string program = graphcap_field(entries, name, "kf");
  if (program.empty() || program == "cl") return std::nullopt;
  if (program.find("imdkern") != std::string::npos)
    throw Error("CL-GRAPHICS",
                fmt::format("the device {} needs an image display, which tae does not have", name));
  return Kernel{device, environment.host_path(program), graphcap_field(entries, name, "tn")};
}

void run_kernel(Machine& machine, const Kernel& kernel, std::string_view metacode) {
  Stream input;
  input.write(metacode);
  const std::map<std::string, std::string> answers{
      {"=input", input.path()}, {"=device", kernel.device}, {"=generic", "yes"}};
  TaskProcess process(kernel.program, machine.environment());
  process.send_text(kernel.task + '\n');
  for (std::string line; (line = process.read_line()) != "bye";) {
    if (const auto answer = answers.find(line); answer != answers.end()) {
      process.send_text(answer->second + '\n');
    } else if (line.starts_with("xmit(")) {
      machine.outermost.errors->write(wire::ipc::narrowed(process.read_record()));
    } else if (line.starts_with('!')) {
      run_host_command(machine, line.substr(1));
      process.send_text(fmt::format("{}\n", machine.host_status));
    } else {
      throw Error("CL-GRAPHICS",
                  fmt::format("the kernel for {} has failed: {}", kernel.device, line));
    }
  }
  process.set_idle(true);
}

}  // namespace tae::cl
