#include "tests/fuzz/targets/seeds.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "system/file.hpp"

namespace tae::fuzz {
namespace {

/// The sections of a case, by name.
std::map<std::string, std::string> sections_of(const std::string& text) {
  constexpr std::size_t mark = 3;
  std::map<std::string, std::string> sections;
  std::string name;
  for (const std::string& line : split(text, '\n')) {
    if (line.size() > 2 * mark && line.starts_with("-- ") && line.ends_with(" --")) {
      name = line.substr(mark, line.size() - 2 * mark);
    } else {
      sections[name] += line + '\n';
    }
  }
  return sections;
}

}  // namespace

std::vector<std::string> project_files(std::initializer_list<std::string_view> endings) {
  const auto is_wanted = [&](const std::string& name) {
    return std::ranges::any_of(endings, [&](auto ending) { return name.ends_with(ending); });
  };
  std::set<std::string> texts;
  for (const char* const folder : {TAE_SOURCE_DIR "/procs", TAE_SOURCE_DIR "/tests"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      const std::string path = entry.path();
      if (is_wanted(path)) texts.insert(sys::read_file(path, limits::file_bytes));
      if (!path.ends_with(".case")) continue;
      for (const auto& [name, text] : sections_of(sys::read_file(path, limits::file_bytes))) {
        if (is_wanted(name)) texts.insert(text);
      }
    }
  }
  return {texts.begin(), texts.end()};
}

}  // namespace tae::fuzz
