#include "tutor/menu/menus.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"

namespace tae::tutor {
namespace {

struct MenuVerb {
  std::string_view name;  ///< Its capitals are the shortest form.
  std::string_view operand;
  std::string_view meaning;
  bool needs_open_menu = false;
};

constexpr std::array menu_verbs{
    MenuVerb{"Back", "", "Go up one menu"},
    MenuVerb{"Top", "", "Go to the first menu"},
    MenuVerb{"Menu", "name", "Open a menu, or the procs of a folder", true},
    MenuVerb{"Help", "topic", "Explain * (this menu), an entry's number or a proc"},
    MenuVerb{"?", "", "Explain the last message"},
    MenuVerb{"Jobs", "", "Watch the jobs; so do Ctrl-O and F7", true},
    MenuVerb{"Command", "", "Go to the TAE prompt; MENU comes back here", true},
    MenuVerb{"Exit", "", "The same as COMMAND", true},
    MenuVerb{"Logoff", "", "End the session"},
};

std::pair<std::string_view, std::string> verb_and_operand(std::string_view line) {
  line = trim(line);
  const std::string_view verb = line.substr(0, line.find(' '));
  return {verb, std::string(trim(line.substr(verb.size())))};
}

Page menu_page(const std::string& path, const MenuText& menu) {
  Page page{.name = std::string(short_name(path)), .title = one_plain_line(menu.title)};
  page.add_text(menu.help);
  if (!menu.entries.empty()) page.add_heading("Entries");
  for (const MenuEntry& entry : menu.entries) {
    const std::string text = one_plain_line(entry.text.substr(0, entry.text.find("\n\n")));
    page.lines.push_back({{"· ", style::accent}, {text.empty() ? entry.target : text}});
  }
  return page;
}

Page page_on_menu_mode() {
  Page page{.name = "menu", .title = "Using menus"};
  page.add_text(
      "Choose an entry with its number or the arrows, and press Enter; or click it twice. Type "
      "anything else to search every proc and menu. Esc goes back.");
  page.add_heading("Commands", "type them in full, or shortened after Ctrl-X");
  for (const MenuVerb& verb : menu_verbs) {
    page.lines.push_back(
        {{fmt::format("  {:<12}", fmt::format("{} {}", upper(verb.name), verb.operand)),
          style::accent},
         {std::string(verb.meaning)}});
  }
  return page;
}

}  // namespace

bool Menus::has_option(std::string_view option) const {
  return std::ranges::count(host_.global("$MENUOPT"), option) > 0;
}

void Menus::go_to(std::vector<std::string> trail) {
  trail.back() = catalogue_.locate(trail.back());
  MenuText menu = catalogue_.read(trail.back());
  host_.set_global("$MENUS", trail);
  trail_ = std::move(trail);
  menu_ = std::move(menu);
  found_.reset();
}

void Menus::resume() {
  catalogue_.forget();
  std::vector<std::string> trail = host_.global("$MENUS");
  if (trail.empty()) trail.emplace_back("root");
  for (; trail.size() > 1; trail.pop_back()) {
    try {
      return go_to(trail);
    } catch (const Error&) {
      continue;  // The menu has gone, so its parent is the nearest place.
    }
  }
  go_to(trail);
}

void Menus::start_at(const std::string& name) {
  trail_ = host_.global("$MENUS");
  open(name);
}

void Menus::open(const std::string& name) {
  std::vector<std::string> trail = trail_;
  const std::string path = catalogue_.locate(name, trail.empty() ? "" : trail.back());
  // Menus that lead to each other do not make the trail grow without end.
  trail.erase(std::ranges::find(trail, path), trail.end());
  trail.push_back(path);
  go_to(std::move(trail));
}

void Menus::back() {
  if (trail_.size() == 1) throw Error("TAE-ATROOT", "this is the first menu");
  go_to({trail_.begin(), trail_.end() - 1});
}

void Menus::search(std::string_view pattern) {
  found_.reset();
  if (!trim(pattern).empty() && !closed_) found_ = catalogue_.search(pattern);
}

std::string Menus::call_of(const MenuEntry& entry) const {
  // In a file's name, a hyphen or a blank starts no subcommand or value.
  return is_generated() && !is_name(entry.target) ? in_quotes(entry.target) : entry.target;
}

MenuRequest Menus::choose(std::size_t index) {
  const MenuEntry entry = entries().at(index);
  if (entry.target.empty()) {
    throw Error("TAE-MALMDF",
                fmt::format("the entry at line {} of {} names nothing", entry.line, trail_.back()));
  }
  if (entry.kind == MenuEntry::Kind::proc) return {MenuRequest::Action::tutor, call_of(entry)};
  if (entry.kind == MenuEntry::Kind::command) return {MenuRequest::Action::execute, entry.target};
  open(entry.target);
  return {};
}

std::optional<std::size_t> Menus::numbered(std::string_view line) const {
  line = trim(line);
  if (line.empty() || !std::ranges::all_of(line, is_digit)) return std::nullopt;
  std::size_t number = 0;
  const bool fits = std::from_chars(line.begin(), line.end(), number).ec == std::errc{};
  if (number >= 1 && number <= entries().size()) return number - 1;
  throw Error(
      fits && number == 0 ? "TAE-LOMENNUM" : "TAE-HIMENNUM",
      fmt::format("there is no entry {}; this menu has {}", shortened(line), entries().size()));
}

bool Menus::is_command(std::string_view line) {
  const auto [word, operand] = verb_and_operand(line);
  return std::ranges::any_of(menu_verbs, [&](const MenuVerb& verb) {
    return equal_folded(word, verb.name) && (operand.empty() || !verb.operand.empty());
  });
}

MenuRequest Menus::obey(std::string_view line) {
  using Action = MenuRequest::Action;
  if (const auto index = numbered(line)) return choose(*index);
  const auto [word, operand] = verb_and_operand(line);
  if (word.empty()) return {};
  const auto* const verb = std::ranges::find_if(
      menu_verbs, [&](const MenuVerb& each) { return is_spelling_of(word, each.name); });
  if (verb == menu_verbs.end() || (verb->operand.empty() && !operand.empty())) {
    throw Error("TAE-BADMENCMD",
                shortened(trim(line)) + " is not an entry's number or a menu command; try HELP");
  }
  if (closed_ && verb->needs_open_menu)
    throw Error("TAE-BADMENCMD", upper(verb->name) + " is withdrawn by MENU-CLOSED; LOGOFF leaves");

  if (verb->name == "Help") return help(operand);
  if (verb->name == "?") return {Action::help, "?"};
  if (verb->name == "Jobs") return {Action::jobs};
  if (verb->name == "Logoff") return {Action::execute, "LOGOFF"};
  if (verb->name == "Command" || verb->name == "Exit") return {Action::command_mode};
  if (verb->name == "Back") back();
  if (verb->name == "Top") go_to({trail_.front()});
  if (verb->name == "Menu" && !operand.empty()) open(operand);
  return {};
}

MenuRequest Menus::help(const std::string& topic) const {
  using Action = MenuRequest::Action;
  if (topic.empty()) return {Action::read, "", page_on_menu_mode()};
  if (topic == "*") return {Action::read, "", help_on_menu()};
  if (const auto index = numbered(topic)) return {Action::read, "", help_on(entries()[*index])};
  return {Action::help, topic};
}

Page Menus::help_on_menu() const { return menu_page(trail_.back(), menu_); }

Page Menus::help_on_target(const MenuEntry& entry) const {
  if (entry.kind == MenuEntry::Kind::command) {
    return {.name = "command", .lines = {{{"Runs ", style::faint}, {entry.target, style::strong}}}};
  }
  if (entry.kind == MenuEntry::Kind::menu) {
    const std::string path = catalogue_.locate(entry.target, trail_.back());
    return menu_page(path, catalogue_.read(path));
  }
  const Head head = parse_head(call_of(entry));
  const Interface proc = host_.describe(head.verb, head.subcommand);
  return proc_page(proc, read_help(host_, proc));
}

Page Menus::help_on(const MenuEntry& entry) const {
  Page page{.name = lower(entry.target)};
  try {
    page = help_on_target(entry);
  } catch (const Error& error) {
    page.lines.push_back({{error.text(), style::bad}});
  }
  Page own;
  own.add_text(entry.help);
  if (!own.lines.empty()) own.lines.emplace_back();
  page.lines.insert(page.lines.begin(), own.lines.begin(), own.lines.end());
  return page;
}

}  // namespace tae::tutor
