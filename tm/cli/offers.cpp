#include "tm/cli/offers.hpp"

#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/help_text.hpp"
#include "tm/session/file_names.hpp"

namespace tae::cli {

void Offers::text(std::string_view text, std::string_view note) {
  // Tabs and newlines part the answers, and no other control character belongs on a terminal.
  const auto is_control = [](char c) { return is_blank(c) && c != ' '; };
  if (text.empty() || !text.starts_with(rest()) || std::ranges::any_of(text, is_control)) return;
  offers_.push_back({typed_.substr(0, head_).append(text), head_, printable(on_one_line(note))});
}

void Offers::name(std::string_view name, std::string_view note) {
  if (!abbreviates(rest(), name)) return;
  for (const std::string& spelling : {std::string(name), lower(name), upper(name)}) {
    if (spelling.starts_with(rest())) return text(spelling, note);
  }
  text(std::string(rest()).append(name.substr(rest().size())), note);
}

void Offers::paths(std::string_view type) {
  const std::size_t first = offers_.size();
  for (const std::string& path : complete_path(rest())) {
    if (path.ends_with('/') || lower(path).ends_with(type)) text(path);
  }
  for (std::size_t i = first; i < offers_.size(); ++i) offers_[i].head += folder_of(rest()).size();
}

std::vector<Offer> Offers::take() && {
  std::ranges::sort(offers_, {}, &Offer::word);
  const auto repeats = std::ranges::unique(offers_, {}, &Offer::word);
  offers_.erase(repeats.begin(), repeats.end());
  return std::move(offers_);
}

}  // namespace tae::cli
