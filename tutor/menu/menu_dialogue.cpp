#include "tutor/menu/menu_dialogue.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae::tutor {
namespace {

void print_menu(const Menus& menus) {
  Host& host = menus.host();
  std::vector<std::string> names;
  for (const std::string& path : menus.trail()) names.emplace_back(short_name(path));
  host.print(printable(menus.is_searching()
                           ? fmt::format("{} found", menus.entries().size())
                           : join(names, " > ") + ": " + one_plain_line(menus.menu().title)));
  std::size_t number = 0;
  for (const MenuEntry& entry : menus.entries()) {
    std::string text = one_plain_line(entry.text);
    if (menus.is_generated() || text.empty())
      text = fmt::format("{}  {}", short_name(entry.target), text);
    host.print(printable(fmt::format("{:>3}) {}", ++number, trim(text))));
  }
  host.print(menus.is_closed() ? "Type a number, BACK, TOP, HELP or LOGOFF."
                               : "Type a number, words to search for, BACK, HELP or COMMAND.");
}

MenuRequest answer_menu(Menus& menus, std::string_view line) {
  // As in the original, one letter is enough for a command.
  if (menus.is_closed() || Menus::is_command(line) || trim(line).size() == 1 ||
      menus.numbered(line))
    return menus.obey(line);
  menus.search(line);
  return {};
}

}  // namespace

MenuRequest ask_by_lines(Menus& menus) {
  Host& host = menus.host();
  print_menu(menus);
  while (const auto line = host.ask("? ")) {
    try {
      MenuRequest request = answer_menu(menus, *line);
      if (request.action == MenuRequest::Action::none) {
        print_menu(menus);
      } else if (request.action == MenuRequest::Action::read) {
        host.print(request.page.plain_text());
      } else {
        return request;
      }
    } catch (const Error& fault) {
      host.report(fault);
    }
  }
  return {MenuRequest::Action::quit};
}

}  // namespace tae::tutor
