#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pdf-parser/menu_text.hpp"
#include "tutor/host.hpp"

namespace tae::tutor {

/// Finds menus, and makes entries for the procs and menus that no MDF lists.
class Catalogue {
 public:
  /// `menu_folder` may be empty. It is searched for menus after the current folder.
  Catalogue(Host& host, const std::string& menu_folder);

  /// The path of an MDF, or of a folder and then ending in `/`. The last place to be searched is
  /// beside the menu `parent`. Throws if there is neither.
  [[nodiscard]] std::string locate(const std::string& name, std::string_view parent = {}) const;
  /// The menu at such a path, with its `&` references substituted.
  [[nodiscard]] MenuText read(const std::string& path) const;

  /// The procs and menus on the path that match, best first. Titles are read by the first search.
  std::vector<MenuEntry> search(std::string_view pattern);
  /// Says that files or libraries may have changed.
  void forget() { everything_.reset(); }

 private:
  void add_entry(std::vector<MenuEntry>& entries, const std::string& path) const;
  [[nodiscard]] std::string proc_title(const std::string& path, std::string_view text) const;
  [[nodiscard]] std::vector<MenuEntry> entries_in(const std::string& folder) const;
  [[nodiscard]] std::vector<MenuEntry> entries_on_path() const;

  Host& host_;
  std::string menu_folder_;
  std::optional<std::vector<MenuEntry>> everything_;
};

/// What a menu or proc is called: its file's stem, or the folder's own name.
std::string_view short_name(std::string_view path);

}  // namespace tae::tutor
