#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "globals/text.hpp"

namespace tae {

/// Looks names up in one list, which each call is given along with how to get an item's name. It
/// simply reads the list until that is both long and often searched, so short ones pay nothing.
/// The list may grow at its end. After any other change to its names, start a new index.
class NameIndex {
  struct EqualFolded {
    bool operator()(std::string_view a, std::string_view b) const { return equal_folded(a, b); }
  };

 public:
  /// The first item of that name; null if none. `same` may be stricter than `equal_folded`.
  template <class Items, class NameOf, class Same = EqualFolded>
  auto* find(Items& items, std::string_view name, NameOf name_of, Same same = {}) {
    const auto is_it = [&](const auto& item) {
      return same(std::string_view(std::invoke(name_of, item)), name);
    };
    if (!catch_up(items, name_of)) {
      const auto found = std::ranges::find_if(items, is_it);
      return found != items.end() ? &*found : nullptr;
    }
    auto [entry, end] = positions_.equal_range(upper(name));
    while (entry != end && !is_it(items[entry->second])) ++entry;
    return entry != end ? &items[entry->second] : nullptr;
  }

  /// In order, the positions of the names that `word` is the start of, in any letter case.
  template <class Items, class NameOf>
  std::vector<std::size_t> starting(const Items& items, std::string_view word, NameOf name_of) {
    std::vector<std::size_t> found;
    if (catch_up(items, name_of)) {
      for (auto entry = positions_.lower_bound(upper(word));
           entry != positions_.end() && abbreviates(word, entry->first); ++entry)
        found.push_back(entry->second);
      std::ranges::sort(found);
      return found;
    }
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (abbreviates(word, std::invoke(name_of, items[i]))) found.push_back(i);
    }
    return found;
  }

  /// As `match_abbreviation`, for a list whose items lie side by side.
  template <class Items, class NameOf>
  Match match(const Items& items, std::string_view word, NameOf name_of) {
    const auto* const exact = find(items, word, name_of);
    if (exact == nullptr) return {starting(items, word, name_of)};
    return {{static_cast<std::size_t>(exact - items.data())}};
  }

 private:
  /// Returns whether the list is indexed.
  template <class Items, class NameOf>
  bool catch_up(const Items& items, NameOf name_of) {
    constexpr std::size_t many = 48;
    if (items.size() < many || ++searches_ < many) return false;
    for (std::size_t i = positions_.size(); i < items.size(); ++i)
      positions_.emplace(upper(std::invoke(name_of, items[i])), i);
    return true;
  }

  std::multimap<std::string, std::size_t> positions_;
  std::size_t searches_ = 0;
};

}  // namespace tae
