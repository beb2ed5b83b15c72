#include "languages/spp/building/workshop.hpp"

#include <fmt/core.h>

#include <limits>
#include <system_error>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/process.hpp"
#include "system/signals.hpp"

namespace tae::spp {
namespace {

Words command_of(const Tool& tool) {
  const std::string setting = sys::environment(tool.variable).value_or("");
  if (setting.find('/') != std::string::npos && sys::stamp_of(setting)) return {setting};
  Words words = split(setting, ' ');
  std::erase(words, "");
  return words.empty() ? Words{tool.usual_name} : words;
}

}  // namespace

Workshop::Outcome Workshop::run(const Tool& tool, const Words& arguments) {
  sys::HeldTermination held;
  const std::string log = new_file(".log");
  const sys::Descriptor words = sys::open_for_writing(log, false);
  // In the C locale, so that the linker's words can be recognised.
  sys::Launch launch{.arguments = command_of(tool),
                     .search_path = true,
                     .environment = {{"LC_ALL", "C"}},
                     .output = words.get(),
                     .errors = words.get()};
  launch.arguments.insert(launch.arguments.end(), arguments.begin(), arguments.end());
  const std::string name = fmt::format("{}, {}", tool.role, launch.arguments.front());
  // The tool is not killed, since it has files of its own to remove.
  const sys::KillOnTermination tidiness(held, 0, leftovers_);
  sys::Ending ending;
  try {
    ending = sys::Process(launch).wait();
  } catch (const std::system_error& fault) {
    throw Error("SPP-TOOL", fmt::format("cannot run {}: {}; install it, or name another in ${}",
                                        name, fault.code().message(), tool.variable));
  }
  if (ending.signal != 0)
    throw Error("SPP-TOOL", fmt::format("{}, was killed by signal {}", name, ending.signal));
  return {ending.succeeded(), read_product(log)};
}

std::string Workshop::new_file(const std::string& suffix) {
  return *leftovers_.insert(leftovers_.end() - 1,
                            fmt::format("{}/{}{}", folder(), leftovers_.size(), suffix));
}

std::string as_operand(const std::string& path) {
  return path.starts_with('-') || path.starts_with('@') ? "./" + path : path;
}

std::string read_product(const std::string& path) {
  if (!sys::stamp_of(path))
    throw Error("SPP-TOOL", "the compiler reported success but wrote nothing; see $CC and $FC");
  return sys::read_file(path, std::numeric_limits<std::int32_t>::max());
}

}  // namespace tae::spp
