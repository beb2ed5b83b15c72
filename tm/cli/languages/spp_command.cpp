#include <unistd.h>

#include <optional>

#include "globals/text.hpp"
#include "languages/spp/building/build.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"

namespace tae::cli {
namespace {

spp::Order::Product product_asked_for(const Invocation& invocation) {
  using enum spp::Order::Product;
  if (invocation.has("-c") && invocation.has("--emit-c"))
    throw UsageError("give -c or --emit-c, not both");
  if (!invocation.has("-c") && !invocation.has("--emit-c")) return program;
  if (invocation.has("-o") && invocation.operands.size() > 1)
    throw UsageError("with -c or --emit-c, -o names the result of just one source");
  return invocation.has("-c") ? objects : c_text;
}

std::optional<spp::InstalledIraf> iraf_asked_for(const Invocation& invocation) {
  if (!invocation.has("--iraf")) return std::nullopt;
  return spp::InstalledIraf(sys::environment("iraf").value_or("/usr/lib/iraf"));
}

int compile_spp(const Invocation& invocation) {
  if (invocation.value("-o") == "") throw UsageError("-o needs a name");
  const spp::Order order{.product = product_asked_for(invocation),
                         .inputs = invocation.operands,
                         .output = invocation.value("-o").value_or(""),
                         .libraries = invocation.values("-l"),
                         .is_for_debugging = invocation.has("-g"),
                         .options = {.include_folders = invocation.values("-I"),
                                     .checks_bounds = invocation.has("--check-bounds"),
                                     .is_permissive = invocation.has("--permissive"),
                                     .iraf = iraf_asked_for(invocation)}};
  const auto tell = [](std::string_view text) { sys::write_all(STDERR_FILENO, printable(text)); };
  return spp::build(order, {.output = print, .messages = tell}) ? exit_success : exit_failure;
}

}  // namespace

Command spp_command() {
  return {
      .name = "spp",
      .summary = "Compile IRAF's SPP, and link it with C, Fortran and objects",
      .operands = "FILE...",
      .min_operands = 1,
      .max_operands = Command::any_number,
      .flags = {{"-o", "FILE", "Write this; by default, the first file's stem", "--output"},
                {"-c", "", "Write an object for each source, and do not link"},
                {"--emit-c", "", "Print the C, and do not compile it"},
                {"--iraf", "", "Use the installed IRAF's include files and libraries"},
                {"--check-bounds", "", "End a task with a message at a bad subscript"},
                {"--permissive", "", "Only warn of a call that does not fit its procedure"},
                {"-I", "DIR", "Look for include files here too; may be repeated"},
                {"-g", "", "Build for a debugger, without optimising"},
                {"-l", "LIBRARY", "Link this library of the system's or IRAF's; may be repeated"}},
      .run = compile_spp};
}

}  // namespace tae::cli
