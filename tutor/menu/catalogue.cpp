#include "tutor/menu/catalogue.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"
#include "tutor/help/page.hpp"
#include "tutor/screen/widgets.hpp"

namespace tae::tutor {
namespace {

bool is_menu_file(std::string_view path) { return lower(path).ends_with(".mdf"); }
bool is_observing_file(std::string_view path) { return lower(path).ends_with(".obs"); }

std::string as_folder(const std::string& path) {
  return path.empty() || path.ends_with('/') ? path : path + '/';
}

}  // namespace

std::string_view short_name(std::string_view path) {
  if (path.size() < 2) return path;
  const std::string_view name = path.substr(path.rfind('/', path.size() - 2) + 1);
  return name.ends_with('/') ? name : name.substr(0, name.rfind('.'));
}

Catalogue::Catalogue(Host& host, const std::string& menu_folder)
    : host_(host), menu_folder_(as_folder(menu_folder)) {}

std::string Catalogue::locate(const std::string& name, std::string_view parent) const {
  if (name == "." || name == "./") return "./";
  std::vector<std::string> places{name};
  if (name.find('/') == std::string::npos) {
    if (!menu_folder_.empty()) places = {"./" + name, menu_folder_ + name, name};
    places.push_back(std::string(parent.substr(0, parent.rfind('/') + 1)) + name);
  }
  if (name.empty() || name.ends_with('/') || name.ends_with("..")) places.clear();
  for (const std::string& place : places) {
    if (std::string path = host_.find_file(place, ".mdf"); !path.empty()) return path;
  }
  if (!name.empty() && !host_.complete_path(as_folder(name)).empty()) return as_folder(name);

  std::vector<std::string> known;
  for (LibraryEntry& menu : host_.list(".mdf")) known.push_back(std::move(menu.name));
  throw Error("TAE-MDFOPEN", fmt::format("there is no menu {}, nor a folder of procs so named{}",
                                         in_quotes(shortened(name)), suggestion(name, known)));
}

MenuText Catalogue::read(const std::string& path) const {
  if (path.ends_with('/')) {
    return {.title = path == "./" ? "Procs in the current folder" : "Procs in " + path,
            .entries = entries_in(path)};
  }
  MenuText menu = parse_menu(host_.read_text(path), help_context(host_, path));
  const auto substitute = [&](std::string& text) { text = host_.substitute(text); };
  substitute(menu.title);
  substitute(menu.help);
  for (MenuEntry& entry : menu.entries) {
    substitute(entry.text);
    substitute(entry.help);
    // A command is substituted as it runs, and must not be so twice.
    if (entry.kind != MenuEntry::Kind::command) substitute(entry.target);
  }
  return menu;
}

std::string Catalogue::proc_title(const std::string& path, std::string_view text) const {
  if (is_observing_file(path))
    return parse_help_title(host_.read_text(host_.describe(path, "").help_file));
  if (std::string title = parse_help_title(text); !title.empty()) return title;
  const std::string help_file = host_.find_file(path.substr(0, path.rfind('.')) + ".hlp", ".hlp");
  return help_file.empty() ? "" : parse_help_title(host_.read_text(help_file));
}

void Catalogue::add_entry(std::vector<MenuEntry>& entries, const std::string& path) const {
  MenuEntry entry{is_menu_file(path) ? MenuEntry::Kind::menu : MenuEntry::Kind::proc, path};
  try {
    const std::string text = host_.read_text(path);
    if (is_adobe_pdf(text)) return;
    entry.text = is_menu_file(path) ? parse_menu(text).title : proc_title(path, text);
  } catch (const Error& error) {
    entry.text = error.text();
  }
  entry.text = one_plain_line(host_.substitute(entry.text));
  entries.push_back(std::move(entry));
}

std::vector<MenuEntry> Catalogue::entries_in(const std::string& folder) const {
  std::vector<MenuEntry> entries;
  for (const std::string& path : host_.complete_path(folder)) {
    if (is_menu_file(path) || lower(path).ends_with(".pdf") || is_observing_file(path))
      add_entry(entries, path);
  }
  for (MenuEntry& entry : entries) {
    if (entry.kind != MenuEntry::Kind::proc) continue;
    // The form's command line reads better with the bare name, if that finds the same file.
    const std::string name(short_name(entry.target));
    const std::string found = host_.find_file(name, ".pdf");
    if (found == entry.target || "./" + found == entry.target) entry.target = name;
  }
  return entries;
}

std::vector<MenuEntry> Catalogue::entries_on_path() const {
  std::vector<MenuEntry> entries;
  for (const LibraryEntry& proc : host_.list(".pdf")) add_entry(entries, proc.path);
  for (MenuEntry& entry : entries) entry.target = std::string(short_name(entry.target));

  std::set<std::string> menus;
  for (const LibraryEntry& menu : host_.list(".mdf")) menus.insert(lower(menu.name));
  if (!menu_folder_.empty()) {
    for (const std::string& path : host_.complete_path(menu_folder_)) {
      if (is_menu_file(path)) menus.insert(lower(short_name(path)));
    }
  }
  for (const std::string& name : menus) {
    try {
      add_entry(entries, locate(name + ".mdf"));
    } catch (const Error& error) {
      entries.push_back({MenuEntry::Kind::menu, name, error.text()});
    }
  }
  return entries;
}

std::vector<MenuEntry> Catalogue::search(std::string_view pattern) {
  if (!everything_) everything_ = entries_on_path();
  std::vector<std::pair<int, const MenuEntry*>> ranked;
  for (const MenuEntry& entry : *everything_) {
    if (const auto rank = match_rank(pattern, short_name(entry.target), entry.text))
      ranked.emplace_back(*rank, &entry);
  }
  std::ranges::sort(ranked);
  std::vector<MenuEntry> found;
  found.reserve(ranked.size());
  for (const auto& [rank, entry] : ranked) found.push_back(*entry);
  return found;
}

}  // namespace tae::tutor
