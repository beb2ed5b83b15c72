#include <system_error>

#include "globals/error.hpp"
#include "system/environment.hpp"
#include "system/process.hpp"
#include "tm/cli/commands.hpp"

namespace tae::cli {

namespace {

int wrap_tool(const Invocation& invocation) {
  std::vector<std::string> words{"python3", "-B",
                                 sys::installation_prefix() + "/share/tae/wrap/tae_wrap.py",
                                 invocation.value("--name").value_or("")};
  words.insert(words.end(), invocation.operands.begin(), invocation.operands.end());
  if (const auto module = invocation.value("--module")) {
    if (invocation.operands.empty()) words.emplace_back("python3");
    words.insert(words.end(), {"-m", *module});
  } else if (invocation.operands.empty()) {
    throw UsageError("tae wrap needs a script, a program, or -m MODULE");
  }
  try {
    sys::become(words);
  } catch (const std::system_error& fault) {
    throw Error("TAE-WRAP", std::string("tae wrap needs Python 3.9 or later: ") + fault.what());
  }
}

}  // namespace

Command wrap_command() {
  return {.name = "wrap",
          .summary =
              "Write the PDF of a script or tool, from its argparse or click parser or its --help",
          .operands = "[FILE] [WORD...]",
          .max_operands = Command::any_number,
          .flags = {{"--name", "NAME", "Call the proc that"},
                    {"--module", "MODULE", "Wrap python3 -m MODULE", "-m"}},
          .run = wrap_tool};
}

}  // namespace tae::cli
