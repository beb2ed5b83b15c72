#include "languages/cl/machine/keystrokes.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/cl/machine/machine.hpp"

namespace tae::cl {
namespace {

/// It is typed over the task's prompt, and leaves the screen where it was.
std::string read_colon_command(Machine& machine) {
  const auto show = [&](const std::string& text) {
    if (!machine.host.has_user()) return;
    machine.outermost.output->write("\r\033[K" + printable(text));
    machine.outermost.output->flush();
  };
  std::string command;
  for (;;) {
    show(':' + command);
    const char key = machine.read_key().value_or('\n');
    if (key == '\n' || key == '\r') break;
    if (key != '\b' && key != '\177') {
      command += key;
    } else if (!command.empty()) {
      command.pop_back();
    }
  }
  show("");
  return command;
}

}  // namespace

std::optional<std::string> read_keystroke(Machine& machine) {
  constexpr char control_d = '\004';
  constexpr char control_z = '\032';
  machine.flush();
  const std::optional<char> key = machine.read_key();
  if (!key || key == control_d || key == control_z) return std::nullopt;
  if (key == ':') return ": " + read_colon_command(machine);
  const auto code = static_cast<unsigned char>(*key);
  return code > ' ' ? std::string(1, *key) : fmt::format("\\{:03o}", code);
}

}  // namespace tae::cl
