#include "tutor/screen/picker.hpp"

#include <algorithm>

namespace tae::tutor {

Picker::Picker(std::string title, std::vector<Choice> choices, Count count)
    : title_(std::move(title)), choices_(std::move(choices)), count_(count) {
  narrow();
  const auto first = std::ranges::find_if(choices_, &Choice::ticked);
  if (first != choices_.end())
    selection_.select(static_cast<std::size_t>(first - choices_.begin()));
}

void Picker::narrow() {
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t i = 0; i < choices_.size(); ++i) {
    if (const auto rank = match_rank(filter_.text(), choices_[i].name, choices_[i].text))
      ranked.emplace_back(*rank, i);
  }
  std::ranges::sort(ranked);
  shown_.clear();
  for (const auto& [rank, index] : ranked) shown_.push_back(index);
  selection_.select(0);
}

void Picker::accept() {
  if (!has_ticked_ && shown_.empty()) return;
  done_ = true;
  chosen_.emplace();
  if (!has_ticked_) return chosen_->push_back(choices_[shown_[selection_.index()]].name);
  for (const Choice& choice : choices_) {
    if (choice.ticked) chosen_->push_back(choice.name);
  }
}

void Picker::press(const Key& key) {
  if (key.code == Key::enter) {
    accept();
  } else if (key.code == Key::escape || key == Key::ctrl('C')) {
    done_ = true;
  } else if (key == Key::typed(" ") && count_ == Count::several && !shown_.empty()) {
    bool& ticked = choices_[shown_[selection_.index()]].ticked;
    ticked = !ticked;
    has_ticked_ = true;
  } else if (key.code == Key::tab) {
    selection_.select(selection_.index() + 1 < shown_.size() ? selection_.index() + 1 : 0);
  } else if (!selection_.press(key, shown_.size()) && filter_.press(key)) {
    narrow();
  }
}

void Picker::draw_in(Canvas& canvas, Area area) {
  canvas.fill(area, " ");
  draw_rule(canvas, area,
            {{title_, style::heading},
             {filter_.text().empty() ? "" : "  " + filter_.text(), style::strong}});
  const Area list{area.row + 1, area.column, area.rows - 1, area.columns};
  selection_.fit(canvas, list, shown_.size());
  int name_width = 0;
  for (const std::size_t index : shown_)
    name_width = std::max(name_width, width_of(choices_[index].name));
  for (int row = 0;
       row < list.rows && selection_.top() + static_cast<std::size_t>(row) < shown_.size(); ++row) {
    const std::size_t place = selection_.top() + static_cast<std::size_t>(row);
    const Choice& choice = choices_[shown_[place]];
    const char* mark = choice.ticked ? "* " : "  ";
    if (count_ == Count::several) mark = choice.ticked ? "[x] " : "[ ] ";
    const std::string gap(static_cast<std::size_t>(name_width - width_of(choice.name) + 2), ' ');
    canvas.put(list.row + row, list.column + 1,
               {{mark, style::good}, {choice.name + gap}, {choice.text, style::faint}},
               list.columns - 3);
    if (place == selection_.index())
      canvas.highlight(list.row + row, list.column, list.columns - 1);
  }
  if (shown_.empty()) canvas.put(list.row, list.column + 3, "Nothing matches.", style::faint);

  std::vector<Hint> hints{{"Enter", "choose"}, {"Type", "to narrow"}, {"Esc", "back"}};
  if (count_ == Count::several) hints.insert(hints.begin() + 1, {"Space", "tick"});
  canvas.cursor.reset();
  canvas.fill({canvas.rows() - 1, 0, 1, canvas.columns()}, " ");
  draw_hints(canvas, hints);
}

}  // namespace tae::tutor
