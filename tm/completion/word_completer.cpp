#include "tm/completion/word_completer.hpp"

#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/help_text.hpp"
#include "tm/completion/words.hpp"
#include "tm/session/file_names.hpp"

namespace tae {

void WordCompleter::text(std::string_view text, std::string_view note) {
  // Tabs and newlines part the answers, and no other control character belongs on a terminal.
  const auto is_control = [](char c) { return is_blank(c) && c != ' '; };
  if (text.empty() || !text.starts_with(rest()) || std::ranges::any_of(text, is_control)) return;
  found_.push_back({typed_.substr(0, head_).append(text), head_, printable(on_one_line(note))});
}

void WordCompleter::name(std::string_view name, std::string_view note) {
  if (!abbreviates(rest(), name)) return;
  for (const std::string& spelling : {std::string(name), lower(name), upper(name)}) {
    if (spelling.starts_with(rest())) return text(spelling, note);
  }
  text(std::string(rest()).append(name.substr(rest().size())), note);
}

void WordCompleter::path(const std::string& path) {
  const std::size_t before = found_.size();
  text(path);
  if (found_.size() > before) found_.back().head += folder_of(rest()).size();
}

void WordCompleter::paths(std::string_view type) {
  for (const std::string& each : complete_path(rest())) {
    if (each.ends_with('/') || lower(each).ends_with(type)) path(each);
  }
}

void WordCompleter::values(const Declaration& parameter) {
  if (parameter.max_count > 1) pass(rest().rfind(',') + 1);
  for (const std::string& value : complete_value(parameter, rest())) {
    parameter.valid_strings.empty() && !parameter.boolean
        ? path(value)
        : name(parameter.keyword ? lower(value) : value);
  }
}

std::vector<WordCandidate> WordCompleter::take() && {
  std::ranges::sort(found_, {}, &WordCandidate::word);
  const auto repeats = std::ranges::unique(found_, {}, &WordCandidate::word);
  found_.erase(repeats.begin(), repeats.end());
  return std::move(found_);
}

}  // namespace tae
