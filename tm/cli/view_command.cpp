#include "system/process.hpp"
#include "tm/cli/commands.hpp"
#include "tm/screens/previews.hpp"

namespace tae::cli {

namespace {

int view_files(const Invocation& invocation) {
  std::vector<std::string> words{
      viewer_program(),
      invocation.has("--json") ? "json" : (invocation.has("--print") ? "print" : "show")};
  for (const char* const flag : {"--output", "--band", "--stretch"})
    words.push_back(invocation.value(flag).value_or(""));
  words.insert(words.end(), invocation.operands.begin(), invocation.operands.end());
  sys::become(words);
}

}  // namespace

Command view_command() {
  return {.name = "view",
          .summary = "Show images, IRAF's plots, or two columns of a table",
          .operands = "FILE...",
          .min_operands = 1,
          .max_operands = Command::any_number,
          .flags = {{"--output", "FILE",
                     "Write the picture as .png instead; a plot may also be .svg", "-o"},
                    {"--print", "", "Print the picture and end, without a screen of its own"},
                    {"--json", "", "Print the format, size and range of values"},
                    {"--band", "N", "Start with that band, or that plot of several"},
                    {"--stretch", "NAME", "percent, asinh, zscale, full, log, equalize or none"}},
          .run = view_files};
}

}  // namespace tae::cli
