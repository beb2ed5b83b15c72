#include "tm/cli/trust.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "system/folder_lock.hpp"

namespace tae::cli {
namespace {

constexpr std::string_view trust_heading = "tae allowed folders, version 1";

std::string trust_file() { return sys::state_folder() + "/allowed-folders"; }

/// One line, whatever the folder is called.
std::string trust_line(const std::string& folder) {
  return join(split(join(split(folder, '\\'), "\\\\"), '\n'), "\\n");
}

/// The heading, then the folders.
std::vector<std::string> read_trust_lines() {
  if (!sys::stamp_of(trust_file())) return {std::string(trust_heading)};
  auto lines = split(sys::read_file(trust_file(), limits::file_bytes), '\n');
  std::erase(lines, "");
  if (lines.empty() || lines.front() != trust_heading) {
    throw Error("TAE-OPNRD", fmt::format("{} is not in this version's format; remove it to start "
                                         "a new list",
                                         trust_file()));
  }
  return lines;
}

}  // namespace

bool is_trusted(const std::string& folder) {
  return std::ranges::count(read_trust_lines(), trust_line(folder)) > 0;
}

void set_trusted(const std::string& folder, bool trusted) {
  sys::make_folders(sys::state_folder(), 0700);
  const sys::FolderLock lock(sys::state_folder());
  auto lines = read_trust_lines();
  std::erase(lines, trust_line(folder));
  if (trusted) lines.push_back(trust_line(folder));
  sys::write_file(trust_file(), join(lines, "\n") + '\n', 0600);
}

}  // namespace tae::cli
