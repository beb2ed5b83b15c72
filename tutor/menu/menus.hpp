#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tutor/help/page.hpp"
#include "tutor/menu/catalogue.hpp"

namespace tae::tutor {

/// What the user asked for that a menu cannot do by itself.
struct MenuRequest {
  enum class Action : std::uint8_t { none, tutor, execute, help, read, jobs, command_mode, quit };

  Action action = Action::none;
  std::string text;  ///< The proc, the line of TCL, or the topic for HELP.
  Page page;         ///< To read.
};

/// The user's place among the menus, which `$MENUS` holds, root first. Faults are thrown as Error
/// and leave the place as it was.
class Menus {
 public:
  Menus(Host& host, const std::string& menu_folder) : host_(host), catalogue_(host, menu_folder) {}

  /// Goes to where `$MENUS` says, or to `root`, and reads that menu afresh.
  void resume();
  /// MENU: goes on from `$MENUS` to that menu.
  void start_at(const std::string& name);
  /// A closed menu offers no search, no other menu by name, and no way out but LOGOFF.
  void close() { closed_ = true; }

  [[nodiscard]] Host& host() const { return host_; }
  [[nodiscard]] bool is_closed() const { return closed_; }
  [[nodiscard]] bool has_option(std::string_view option) const;
  /// The paths of the menus from the root to this one.
  [[nodiscard]] const std::vector<std::string>& trail() const { return trail_; }
  [[nodiscard]] const MenuText& menu() const { return menu_; }

  /// Shows what matches in place of the menu's entries, or with no pattern those again.
  void search(std::string_view pattern);
  [[nodiscard]] bool is_searching() const { return found_.has_value(); }
  [[nodiscard]] const std::vector<MenuEntry>& entries() const {
    return found_ ? *found_ : menu_.entries;
  }
  /// Whether the entries are names with one-line titles, rather than an author's text.
  [[nodiscard]] bool is_generated() const { return found_ || trail_.back().ends_with('/'); }

  MenuRequest choose(std::size_t index);
  void back();
  /// An entry's number, or a menu command, which may be shortened.
  MenuRequest obey(std::string_view line);
  /// Whether the line is a menu command spelt in full, and so is not a search.
  [[nodiscard]] static bool is_command(std::string_view line);
  /// The entry that a line of digits numbers. Throws if there is none; nothing for other lines.
  [[nodiscard]] std::optional<std::size_t> numbered(std::string_view line) const;

  /// Never throws: an entry that leads nowhere says why.
  [[nodiscard]] Page help_on(const MenuEntry& entry) const;
  [[nodiscard]] Page help_on_menu() const;

 private:
  void open(const std::string& name);
  void go_to(std::vector<std::string> trail);
  [[nodiscard]] std::string call_of(const MenuEntry& entry) const;
  [[nodiscard]] MenuRequest help(const std::string& topic) const;
  [[nodiscard]] Page help_on_target(const MenuEntry& entry) const;

  Host& host_;
  Catalogue catalogue_;
  std::vector<std::string> trail_;
  MenuText menu_;
  std::optional<std::vector<MenuEntry>> found_;
  bool closed_ = false;
};

}  // namespace tae::tutor
