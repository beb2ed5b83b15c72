#include "libtae/hand_over.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/process.hpp"

namespace tae {
namespace {

/// Beside the name that the program was called by, else beside the file that this links to.
std::string own_pdf(const std::string& called) {
  if (called.find('/') != std::string::npos && sys::stamp_of(called + ".pdf"))
    return called + ".pdf";
  return sys::executable_path() + ".pdf";
}

int refuse_hand_over(const std::string& cause) {
  fmt::print(stderr, "This program takes its parameters from `tae run`, but {}.\n",
             printable(cause));
  return 2;
}

}  // namespace

std::vector<std::string> own_command_line() {
  std::string bytes = sys::read_file("/proc/self/cmdline", limits::file_bytes);
  if (bytes.ends_with('\0')) bytes.pop_back();
  return split(bytes, '\0');
}

int hand_over_to_monitor() {
  std::vector<std::string> words = own_command_line();
  const std::string pdf = own_pdf(words.front());
  if (!sys::stamp_of(pdf)) return refuse_hand_over(fmt::format("there is no {}", pdf));
  if (sys::environment(handed_over_variable) == pdf)
    return refuse_hand_over(fmt::format("{} gave it none; it must start with PROCESS", pdf));
  ::setenv(handed_over_variable, pdf.c_str(), 1);

  words.front() = pdf;
  words.insert(words.begin(), {"tae", "run"});
  std::fflush(nullptr);
  try {
    sys::become(words);
  } catch (const std::system_error& fault) {
    return refuse_hand_over(fault.code() == std::errc::no_such_file_or_directory
                                ? "tae is in no folder of PATH"
                                : "tae cannot be started: " + fault.code().message());
  }
}

}  // namespace tae
