#include <algorithm>

#include "globals/text.hpp"
#include "tm/completion/lines.hpp"
#include "tm/session/file_names.hpp"

namespace tae {

Completions complete_cl_line(
    std::string_view line,
    const std::function<std::vector<std::string>(const std::string& task)>& words_after) {
  Completions found{.start = line.find_last_of(" \t(,=|;<>\"") + 1};
  const std::string_view word = line.substr(found.start);
  const std::string_view command =
      trim(line.substr(0, found.start).substr(line.substr(0, found.start).find_last_of("|;") + 1));
  const std::string task(command.substr(0, command.find_first_of(" \t(")));
  const bool names_task = task.empty() || task.ends_with("par") || task.ends_with("param") ||
                          task == "unlearn" || task == "help";
  std::vector<std::string> words = words_after(names_task ? "" : task);
  if (!names_task) std::ranges::move(complete_path(word), std::back_inserter(words));
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  for (const std::string& each : words) {
    if (each.starts_with(word))
      found.candidates.push_back(
          {each.ends_with('=') || each.ends_with('/') ? each : each + ' ', each});
  }
  return found;
}

}  // namespace tae
