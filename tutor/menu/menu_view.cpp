// How a menu looks: the way back, the entries, the preview beside or below them, and the keys.

#include <fmt/core.h>

#include <algorithm>

#include "globals/text.hpp"
#include "tutor/menu/menu_screen.hpp"

namespace tae::tutor {
namespace {

constexpr int wide_enough_for_preview_beside = 130;
constexpr int tall_enough_for_preview = 16;

int number_width(std::size_t count) { return static_cast<int>(std::to_string(count).size()); }

/// Cut from the left, since the nearest menus matter most.
std::string trail_text(const Menus& menus, int width) {
  std::string text;
  const std::vector<std::string>& trail = menus.trail();
  for (auto path = trail.rbegin(); path != trail.rend() && !menus.has_option("NO_NAME"); ++path) {
    std::string longer = std::string(short_name(*path)) + (text.empty() ? "" : " › ") + text;
    if (!text.empty() && width_of(longer) + 4 > width) return "… › " + text;
    text = std::move(longer);
  }
  return text;
}

/// Old menus align their columns with blanks, which a narrow window cannot afford.
std::vector<StyledLine> fitted_text(std::string_view text, int width) {
  constexpr int room_for_alignment = 60;
  if (width >= room_for_alignment) return wrapped(styled_lines(text), width);
  std::string squeezed;
  for (const char c : text) {
    const bool is_gap = c == ' ' || c == '\t';
    if (!is_gap || (!squeezed.empty() && squeezed.back() != ' ' && squeezed.back() != '\n'))
      squeezed += is_gap ? ' ' : c;
  }
  return wrapped(styled_lines(squeezed), width);
}

}  // namespace

void MenuScreen::draw(Canvas& canvas) {
  if (pager_) return pager_->draw(canvas);
  const int top = draw_header(canvas);
  Area list{top, 0, std::max(canvas.rows() - 1 - top - draw_input(canvas), 1), canvas.columns()};
  Area pane = list;
  const bool beside = canvas.columns() >= wide_enough_for_preview_beside;
  if (beside) {
    pane.column = list.columns = 86;
    pane.columns = canvas.columns() - pane.column;
    canvas.fill({top, --list.columns, list.rows, 1}, "│", style::faint);
  }
  if (!menus_.is_generated()) lay_out(list.columns);
  if (!beside) {
    const int most =
        list.rows - (canvas.rows() >= tall_enough_for_preview ? std::max(list.rows / 4, 4) : 0);
    const auto needed = menus_.is_generated() ? std::ssize(menus_.entries()) : std::ssize(rows_);
    // A search does not move the pane, so that it stays put while the user types.
    list.rows = menus_.is_searching()
                    ? most
                    : static_cast<int>(std::clamp<std::ptrdiff_t>(needed, 1, std::max(most, 1)));
    pane.row += list.rows;
    pane.rows -= list.rows;
  }
  entry_at_row_.clear();
  if (menus_.entries().empty() && (menus_.is_generated() || rows_.empty())) {
    canvas.put(top, 3,
               menus_.is_searching() ? "No proc or menu matches." : "There is nothing here.",
               style::faint);
  } else if (menus_.is_generated()) {
    draw_table(canvas, list);
  } else {
    draw_text(canvas, list);
  }
  if (pane.rows > 1 && !menus_.entries().empty()) draw_preview(canvas, pane);
  draw_hints(canvas, hints());
}

int MenuScreen::draw_header(Canvas& canvas) const {
  const std::string place = menus_.has_option("NO_LIBRARY") ? "" : menus_.trail().back();
  const std::string trail = trail_text(menus_, canvas.columns() - 8);
  draw_title(canvas, trail, menus_.has_option("NO_TAG") ? "" : "menu", place);
  if (canvas.rows() < tall_enough_for_preview) return 1;
  StyledLine label;
  if (menus_.is_searching()) {
    label.push_back({fmt::format("{} found", menus_.entries().size()), style::faint});
  } else if (menus_.is_generated()) {
    label.push_back({menus_.menu().title, style::strong});
  }
  draw_rule(canvas, {1, 0, 1, canvas.columns()}, label);
  return 2;
}

void MenuScreen::lay_out(int columns) {
  if (std::exchange(laid_out_for_, columns) == columns) return;
  must_scroll_ = true;
  rows_.clear();
  const std::vector<MenuEntry>& entries = menus_.entries();
  for (StyledLine& line : fitted_text(menus_.menu().title, columns - 2)) {
    for (Span& span : line) span.style.bold = true;
    rows_.push_back({std::move(line)});
  }
  if (!rows_.empty()) rows_.emplace_back();
  const int digits = number_width(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const MenuEntry& entry = entries[i];
    const std::string& text = entry.text.empty() ? entry.target : entry.text;
    const char* const mark = entry.kind == MenuEntry::Kind::menu ? "›" : " ";
    bool is_first = true;
    for (StyledLine& line : fitted_text(text.empty() ? "?" : text, columns - digits - 4)) {
      const std::string label = is_first ? fmt::format("{}{}", i + 1, mark) : "";
      line.insert(line.begin(), {fmt::format("{:>{}} ", label, digits + 1), style::accent});
      rows_.push_back({std::move(line), i, std::exchange(is_first, false)});
    }
  }
}

void MenuScreen::scroll_to_selection(std::size_t height) {
  const auto own = std::ranges::equal_range(rows_, selection_.index(), {}, &Row::entry);
  const auto begin = static_cast<std::size_t>(own.begin() - rows_.begin());
  const std::size_t end = begin + own.size();
  if (std::exchange(must_scroll_, false))
    top_ = std::min(std::max(top_, end - std::min(end, height)), begin);
  top_ = std::min(top_, rows_.size() - std::min(rows_.size(), height));
  entry_goes_on_above_ = begin < top_;
  entry_goes_on_below_ = end > top_ + height;
}

void MenuScreen::draw_text(Canvas& canvas, Area area) {
  const auto height = static_cast<std::size_t>(area.rows);
  // Only so that a page key knows how far to go.
  Canvas unseen(1, 1);
  selection_.fit(unseen, {0, 0, std::max(area.rows / 2, 1), 1}, menus_.entries().size());
  scroll_to_selection(height);
  const auto first_entry = std::ranges::find_if(rows_, &Row::is_first) - rows_.begin();
  for (std::size_t i = top_; i < std::min(rows_.size(), top_ + height); ++i) {
    const int at = area.row + static_cast<int>(i - top_);
    canvas.put(at, 1, rows_[i].text, area.columns - 2);
    if (std::cmp_greater_equal(i, first_entry)) entry_at_row_[at] = rows_[i].entry;
    if (rows_[i].is_first && rows_[i].entry == selection_.index())
      canvas.highlight(at, 0, area.columns - 1);
  }
  draw_scroll_bar(canvas, area, top_, rows_.size());
}

void MenuScreen::draw_table(Canvas& canvas, Area area) {
  const std::vector<MenuEntry>& entries = menus_.entries();
  selection_.fit(canvas, area, entries.size());
  const std::size_t end =
      std::min(entries.size(), selection_.top() + static_cast<std::size_t>(area.rows));
  int name_width = 10;
  for (std::size_t i = selection_.top(); i < end; ++i)
    name_width = std::max(name_width, width_of(short_name(entries[i].target)) + 1);
  name_width = std::min(name_width, area.columns / 2);
  const int digits = menus_.is_searching() ? 0 : number_width(entries.size());
  for (std::size_t i = selection_.top(); i < end; ++i) {
    const int at = area.row + static_cast<int>(i - selection_.top());
    if (digits > 0) canvas.put(at, 1, fmt::format("{:>{}}", i + 1, digits), style::accent);
    if (entries[i].kind == MenuEntry::Kind::menu) canvas.put(at, digits + 1, "›", style::accent);
    canvas.put(at, digits + 3, short_name(entries[i].target), style::strong, name_width);
    const int column = digits + 4 + name_width;
    canvas.put(at, column, entries[i].text, style::plain, area.columns - 1 - column);
    if (i == selection_.index()) canvas.highlight(at, 0, area.columns - 1);
    entry_at_row_[at] = i;
  }
}

void MenuScreen::draw_preview(Canvas& canvas, Area area) {
  if (!preview_) preview_ = menus_.help_on(menus_.entries()[selection_.index()]);
  const StyledLine label{{preview_->name, style::heading}};
  if (area.column == 0) {
    draw_rule(canvas, area, label);
  } else {
    canvas.put(area.row, area.column + 1, label);
  }
  const Area body{area.row + 1, area.column + 1, area.rows - 1, area.columns - 1};
  const auto wanted = std::min<std::ptrdiff_t>(std::ssize(preview_->lines), body.rows + 1);
  const auto lines =
      wrapped({preview_->lines.begin(), preview_->lines.begin() + wanted}, body.columns);
  canvas.put(body, lines);
  if (std::ssize(lines) > body.rows) {
    const std::string_view more = " F1 for more ";
    canvas.put(area.row, area.column + area.columns - width_of(more) - 1, more, style::faint);
  }
}

int MenuScreen::draw_input(Canvas& canvas) const {
  int top = canvas.rows() - 1;
  const bool roomy = canvas.rows() >= 20;
  if (roomy || commanding_ || !typed_.text().empty()) {
    const char* const prompt = menus_.is_searching() ? "Search: " : "? ";
    const int start = canvas.put(--top, 1, prompt, style::heading);
    typed_.draw(canvas, top, start, canvas.columns() - start - 1);
    if (typed_.text().empty() && !commanding_) {
      canvas.put(top, start, menus_.is_closed() ? "a number" : "a number, or words to search for",
                 style::faint);
    }
  }
  if (fault_) {
    const auto lines = wrapped({{{fault_->text(), style::bad}}}, canvas.columns() - 2);
    const int rows = std::min(static_cast<int>(lines.size()), 3);
    canvas.put({top -= rows, 1, rows, canvas.columns() - 2}, lines);
  }
  if (roomy) draw_rule(canvas, {--top, 0, 1, canvas.columns()});
  return canvas.rows() - 1 - top;
}

std::vector<Hint> MenuScreen::hints() const {
  if (commanding_ || Menus::is_command(typed_.text())) {
    return {{"Enter", "obey"},
            {menus_.is_closed() ? "BACK TOP HELP LOGOFF" : "BACK TOP MENU HELP COMMAND LOGOFF", ""},
            {"Esc", "cancel"}};
  }
  std::vector<Hint> keys{{"Enter", "open"}, {"F1", "help"}, {"^X", "command"}};
  if (!menus_.is_closed()) keys.push_back({"^O", "jobs"});
  if (!typed_.text().empty()) {
    keys.push_back({"Esc", "clear"});
  } else if (menus_.trail().size() > 1) {
    keys.push_back({"Esc", "back"});
  } else if (!menus_.is_closed()) {
    keys.push_back({"Esc", "leave"});
  }
  return keys;
}

}  // namespace tae::tutor
