#include "tm/prompt/history_file.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"
#include "system/folder_lock.hpp"

namespace tae {
namespace {

constexpr std::string_view history_heading = "tae typed commands, version 1\n";

sys::FolderLock lock_history_folder(const std::string& folder) {
  sys::make_folders(folder, 0700);
  return sys::FolderLock(folder);
}

}  // namespace

std::vector<std::string> HistoryFile::load() const {
  const auto lock = lock_history_folder(folder_);
  if (!sys::stamp_of(path())) return {};
  const std::string text = sys::read_file(path(), limits::file_bytes);
  if (text.empty()) return {};
  if (!text.starts_with(history_heading)) {
    throw std::runtime_error(fmt::format("{} is not in this version's format", path()));
  }
  auto lines = split(std::string_view(text).substr(history_heading.size()), '\n');
  std::erase(lines, "");
  if (lines.size() > kept_lines) {
    lines.erase(lines.begin(), lines.end() - kept_lines);
    sys::write_file(path(), fmt::format("{}{}\n", history_heading, join(lines, "\n")), 0600);
  }
  return lines;
}

void HistoryFile::append(std::string_view line) const {
  const auto lock = lock_history_folder(folder_);
  if (const auto stamp = sys::stamp_of(path()); !stamp || stamp->size == 0) {
    sys::write_file(path(), history_heading, 0600);
  }
  sys::write_all(sys::open_for_writing(path(), true).get(), fmt::format("{}\n", line));
}

}  // namespace tae
