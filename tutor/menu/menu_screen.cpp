// What the keys do in a menu.

#include "tutor/menu/menu_screen.hpp"

#include "globals/text.hpp"

namespace tae::tutor {

void MenuScreen::press(const Key& key) {
  if (pager_) {
    pager_->press(key);
    if (pager_->is_done()) pager_.reset();
    return;
  }
  fault_.reset();
  try {
    act_on(key);
  } catch (const Error& fault) {
    fault_ = fault;
  }
}

void MenuScreen::act_on(const Key& key) {
  const bool is_idle = typed_.text().empty() && !commanding_;
  if (key.code == Key::enter || (is_idle && key.code == Key::right)) {
    accept();
  } else if (key.code == Key::escape || key == Key::ctrl('C')) {
    is_idle ? go_back() : refresh();
  } else if (is_idle && (key.code == Key::left || key.code == Key::backspace)) {
    menus_.back();
    refresh();
  } else if (key == Key::ctrl('X') || key == Key::f(2)) {
    refresh();
    commanding_ = true;
  } else if (key == Key::ctrl('O') || key == Key::f(7)) {
    follow(menus_.obey("JOBS"));
  } else if (key == Key::f(1)) {
    pager_.emplace(menus_.entries().empty() ? menus_.help_on_menu()
                                            : menus_.help_on(menus_.entries()[selection_.index()]));
  } else if (key.code == Key::click) {
    click(key.number);
  } else if ((!is_idle && (key.code == Key::home || key.code == Key::end)) || !move(key)) {
    edit(key);
  }
}

void MenuScreen::edit(const Key& key) {
  const std::string before = typed_.text();
  typed_.press(key);
  if (commanding_ || typed_.text() == before) return;
  const std::string_view text = trim(typed_.text());
  const bool is_search = !std::ranges::all_of(text, is_digit) && !Menus::is_command(text);
  menus_.search(is_search ? text : "");
  selected_in_ = menus_.is_searching() ? "" : menus_.trail().back();
  select(menus_.is_searching() ? 0 : last_selected_[selected_in_]);
  if (const auto index = menus_.numbered(text)) select(*index);
}

bool MenuScreen::move(const Key& key) {
  // An entry that is taller than the list scrolls by before the selection moves on.
  if (!menus_.is_generated() && !must_scroll_) {
    if (key.code == Key::down && std::exchange(entry_goes_on_below_, false)) {
      ++top_;
      return true;
    }
    if (key.code == Key::up && std::exchange(entry_goes_on_above_, false)) {
      --top_;
      return true;
    }
  }
  Selection moved = selection_;
  if (!moved.press(key, menus_.entries().size())) return false;
  if (!menus_.is_searching() && !commanding_) typed_ = TextField();
  if (moved.index() != selection_.index()) select(moved.index());
  return true;
}

void MenuScreen::select(std::size_t index) {
  selection_.select(std::min(index, std::max<std::size_t>(menus_.entries().size(), 1) - 1));
  last_selected_[selected_in_] = selection_.index();
  preview_.reset();
  must_scroll_ = true;
}

void MenuScreen::click(int row) {
  const auto hit = entry_at_row_.find(row);
  if (hit == entry_at_row_.end()) return;
  if (hit->second == selection_.index()) return follow(menus_.choose(hit->second));
  if (!menus_.is_searching()) typed_ = TextField();
  select(hit->second);
  must_scroll_ = false;  // The entry stays under the pointer for a second click.
}

void MenuScreen::accept() {
  if (commanding_ || (!trim(typed_.text()).empty() && !menus_.is_searching())) {
    follow(menus_.obey(typed_.text()));
  } else if (!menus_.entries().empty()) {
    follow(menus_.choose(selection_.index()));
  }
}

void MenuScreen::go_back() {
  if (menus_.trail().size() == 1 && !menus_.is_closed()) return follow({MenuRequest::Action::quit});
  menus_.back();
  refresh();
}

void MenuScreen::follow(MenuRequest request) {
  refresh();
  if (request.action == MenuRequest::Action::read) {
    pager_.emplace(std::move(request.page));
  } else {
    request_ = std::move(request);
  }
}

void MenuScreen::refresh() {
  typed_ = TextField();
  commanding_ = false;
  menus_.search("");
  if (selected_in_ != menus_.trail().back()) top_ = 0;
  selected_in_ = menus_.trail().back();
  select(last_selected_[selected_in_]);
  laid_out_for_ = 0;
  entry_at_row_.clear();
}

}  // namespace tae::tutor
