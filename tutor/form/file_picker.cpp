#include "tutor/form/file_picker.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>

#include "globals/text.hpp"

namespace tae::tutor {

FilePicker::FilePicker(Host& host, std::string title, std::string typed, bool takes_several)
    : host_(host), title_(std::move(title)), takes_several_(takes_several) {
  type(std::move(typed));
}

bool FilePicker::has_pattern() const {
  return field_.text().find_first_of("*?[", folder().size()) != std::string::npos;
}

void FilePicker::type(std::string text) {
  field_ = TextField(std::move(text));
  narrow();
}

void FilePicker::narrow() {
  const std::string filter = field_.text().substr(folder().size());
  // Hidden files are listed only for a dot.
  const std::string start = folder() + (filter.starts_with('.') ? "." : "");
  if (std::exchange(listed_start_, start) != start) listed_ = host_.complete_path(start);
  std::vector<std::pair<int, std::string>> ranked;
  for (const std::string& path : listed_) {
    const std::string name = path.substr(std::min(folder().size(), path.size()));
    const auto rank =
        !has_pattern()
            ? match_rank(filter, name, "")
            : (::fnmatch(filter.c_str(), name.c_str(), 0) == 0 ? std::optional(0) : std::nullopt);
    if (rank) ranked.emplace_back(*rank, path);
  }
  std::ranges::sort(ranked);
  shown_.clear();
  for (auto& [rank, path] : ranked) shown_.push_back(std::move(path));
  selection_.select(0);
}

void FilePicker::go_up() {
  const std::string here = folder();
  if (here.empty() || here.ends_with("../") || here == "~/") return type(here + "../");
  if (here != "/") type(here.substr(0, here.rfind('/', here.size() - 2) + 1));
}

void FilePicker::accept() {
  const std::string selected = shown_.empty() ? "" : shown_[selection_.index()];
  if (selected.ends_with('/')) return type(selected);
  chosen_ = ticked_;
  if (chosen_.empty() && takes_several_ && has_pattern()) chosen_ = shown_;
  // A name that matches nothing may be that of an output.
  if (chosen_.empty() && (!has_pattern() || !shown_.empty()))
    chosen_ = {shown_.empty() ? field_.text() : selected};
  done_ = !chosen_.empty();
}

void FilePicker::press(const Key& key) {
  const bool is_on_file = !shown_.empty() && !shown_[selection_.index()].ends_with('/');
  if (key.code == Key::enter || (key.code == Key::right && !is_on_file && !shown_.empty())) {
    accept();
  } else if (key.code == Key::escape || key == Key::ctrl('C')) {
    done_ = true;
  } else if (key.code == Key::left) {
    go_up();
  } else if (key == Key::typed(" ") && takes_several_ && is_on_file) {
    if (std::erase(ticked_, shown_[selection_.index()]) == 0)
      ticked_.push_back(shown_[selection_.index()]);
    selection_.press({Key::down}, shown_.size());
  } else if (key.code == Key::tab) {
    selection_.select(selection_.index() + 1 < shown_.size() ? selection_.index() + 1 : 0);
  } else if (key.code == Key::click) {
    const std::size_t index = selection_.top() + static_cast<std::size_t>(key.number - first_row_);
    if (key.number < first_row_ || index >= shown_.size()) return;
    index == selection_.index() ? accept() : selection_.select(index);
  } else if (!selection_.press(key, shown_.size()) && field_.press(key)) {
    narrow();
  }
}

void FilePicker::draw_list(Canvas& canvas, Area area) {
  selection_.fit(canvas, area, shown_.size());
  first_row_ = area.row;
  for (int row = 0;
       row < area.rows && selection_.top() + static_cast<std::size_t>(row) < shown_.size(); ++row) {
    const std::size_t index = selection_.top() + static_cast<std::size_t>(row);
    const std::string& path = shown_[index];
    const char* mark = std::ranges::count(ticked_, path) > 0 ? "[x] " : "[ ] ";
    if (!takes_several_ || path.ends_with('/')) mark = takes_several_ ? "    " : "  ";
    canvas.put(area.row + row, area.column + 1,
               {{mark, style::good}, {path, path.ends_with('/') ? style::accent : style::plain}},
               area.columns - 3);
    if (index == selection_.index())
      canvas.highlight(area.row + row, area.column, area.columns - 1);
  }
  if (shown_.empty()) canvas.put(area.row, area.column + 3, "Nothing matches.", style::faint);
}

void FilePicker::draw_in(Canvas& canvas, Area area) {
  const std::string count = ticked_.empty() ? "" : fmt::format("  {} ticked", ticked_.size());
  draw_rule(canvas, area, {{title_, style::heading}, {count, style::good}});
  field_.draw(canvas, area.row + 1, area.column + 3, area.columns - 4, {.underline = true});
  const int width = area.columns >= 60 ? area.columns * 2 / 5 : area.columns;
  draw_list(canvas, {area.row + 2, area.column, area.rows - 2, width});
  if (!shown_.empty() && width < area.columns) {
    const std::string& path = shown_[selection_.index()];
    draw_preview(canvas,
                 {area.row + 2, area.column + width + 1, area.rows - 2, area.columns - width - 2},
                 path, previews_.of(path));
  }
  const std::string all = fmt::format("take all {}", shown_.size());
  std::vector<Hint> hints{
      {"Enter",
       takes_several_ && has_pattern() && ticked_.empty() ? std::string_view(all) : "choose"},
      {"Type", "a name or pattern"},
      {"Left", "up"},
      {"Esc", "back"}};
  if (takes_several_) hints.insert(hints.begin() + 1, {"Space", "tick"});
  draw_hints(canvas, hints);
}

}  // namespace tae::tutor
