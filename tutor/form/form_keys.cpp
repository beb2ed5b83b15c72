// What each key does in each mode of a form.

#include "tutor/form/form_screen.hpp"

namespace tae::tutor {
namespace {

bool is_cancel(const Key& key) { return key.code == Key::escape || key == Key::ctrl('C'); }

}  // namespace

void FormScreen::press(const Key& key) {
  if (pager_) {
    pager_->press(key);
    if (pager_->is_done()) pager_.reset();
    return;
  }
  fault_.reset();
  note_.clear();
  try {
    dispatch(key);
  } catch (const Error& fault) {
    fault_ = fault;
    rebuild();
  }
  if (const auto fault = fault_ || current() == nullptr ? fault_ : fault_of(*current()))
    last_key_ = fault->key();
}

void FormScreen::dispatch(const Key& key) {
  if (picker_) {
    picker_->press(key);
    if (picker_->is_done()) finish_picking();
    return;
  }
  if (file_picker_) {
    file_picker_->press(key);
    if (file_picker_->is_done()) finish_picking_files();
    return;
  }
  if (key == Key::f(1)) return show_help();
  if (key.code == Key::click) return click(key);
  if (workbench_.is_running() && key == Key::ctrl('C')) return workbench_.stop();
  switch (mode_) {
    case Mode::browsing: return press_browsing(key);
    case Mode::editing: return press_editing(key);
    case Mode::filtering: return press_filtering(key);
    case Mode::commanding: return press_commanding(key);
  }
}

void FormScreen::click(const Key& key) {
  const std::vector<std::optional<std::size_t>> lines = list_lines();
  const int row = key.number - list_area_.row;
  const std::size_t line = scroll_.top() + static_cast<std::size_t>(row);
  if (row < 0 || row >= list_area_.rows || key.column >= list_area_.columns ||
      line >= lines.size() || !lines[line])
    return;
  const FormRow target = rows_[*lines[line]];
  const bool was_current = current() != nullptr && *current() == target;
  if (mode_ == Mode::editing) commit();
  mode_ = Mode::browsing;
  const auto found = std::ranges::find(rows_, target);
  if (found == rows_.end()) return;
  selection_.select(static_cast<std::size_t>(found - rows_.begin()));
  const bool is_on_box = key.column >= value_column_ && key.column < value_column_ + 3;
  if (!target.element && form_.is_ticked(target.path).has_value()) {
    if (is_on_box || was_current) form_.toggle(target.path);
  } else if (was_current) {
    form_.at(target.path).declaration().valid_strings.empty()
        ? begin(Mode::editing, text_of_row(target))
        : pick_value();
  }
}

/// The keys that act on the whole form.
bool FormScreen::press_on_form(const Key& key) {
  if (key == Key::ctrl('R') || key == Key::f(5)) {
    run(Reply::Action::run);
  } else if (form_.origin().jobs != nullptr && (key == Key::ctrl('G') || key == Key::f(9))) {
    run(Reply::Action::try_out);
  } else if (key == Key::ctrl('Y')) {
    show_output();
  } else if (form_.origin().jobs != nullptr && (key == Key::ctrl('B') || key == Key::f(6))) {
    run(Reply::Action::submit);
  } else if (form_.origin().jobs != nullptr && (key == Key::ctrl('O') || key == Key::f(7))) {
    outcome_ = {Reply::Action::watch_jobs};
  } else if (key == Key::ctrl('F')) {
    begin(Mode::filtering, outline_.filter);
  } else if (key == Key::ctrl('X') || key == Key::f(2)) {
    begin(Mode::commanding);
  } else if (key == Key::ctrl('P')) {
    recall();
  } else if (key == Key::ctrl('T')) {
    pick_subcommand();
  } else {
    return false;
  }
  rebuild();
  return true;
}

/// Those, and the keys that act on the current row, once an edit is over.
bool FormScreen::press_action(const Key& key) {
  if (press_on_form(key)) return true;
  if (current() == nullptr) return false;
  if (key == Key::ctrl('N')) {
    form_.apply(
        {{{.form = Argument::Form::named, .name = current()->path, .kind = Argument::Kind::null}}});
  } else if (key == Key::ctrl('D')) {
    form_.reset(current()->path);
  } else if (key == Key::ctrl('E')) {
    toggle_elements();
  } else if (key == Key::ctrl('Q')) {
    toggle_qualifiers();
  } else {
    return selection_.press(key.code == Key::back_tab ? Key{Key::up} : key, rows_.size());
  }
  rebuild();
  return true;
}

void FormScreen::press_browsing(const Key& key) {
  if (is_cancel(key) && workbench_.is_running()) {
    note_ = "A run is still going; Ctrl-C stops it.";
  } else if (is_cancel(key) && outline_.filter.empty()) {
    outcome_ = {Reply::Action::leave};
  } else if (is_cancel(key)) {
    outline_.filter.clear();
    rebuild();
  } else if (press_action(key) || current() == nullptr) {
    return;
  } else if (key.code == Key::enter) {
    selection_.press({Key::down}, rows_.size());
  } else if (key.code == Key::tab) {
    complete();
  } else if (key == Key::typed(" ") && !current()->element &&
             form_.is_ticked(current()->path).has_value()) {
    form_.toggle(current()->path);
  } else if (key.code == Key::text || key.code == Key::erase || key == Key::ctrl('U')) {
    begin(Mode::editing);
    field_.press(key);
  } else if (key.code == Key::left || key.code == Key::right || key.code == Key::backspace) {
    begin(Mode::editing, text_of_row(*current()));
    if (key.code == Key::backspace) field_.press(key);
  }
}

void FormScreen::press_editing(const Key& key) {
  if (field_.press(key)) return;
  if (is_cancel(key)) {
    mode_ = Mode::browsing;
  } else if (key.code == Key::tab) {
    complete();
  } else if (key.code != Key::enter) {
    if (key != Key::ctrl('N') && key != Key::ctrl('D')) commit();
    mode_ = Mode::browsing;
    press_action(key);
  } else if (commit()) {
    selection_.press({Key::down}, rows_.size());
  }
}

void FormScreen::press_filtering(const Key& key) {
  if (is_cancel(key) || field_.press(key)) {
    outline_.filter = is_cancel(key) ? "" : field_.text();
    rebuild();
    if (is_cancel(key)) mode_ = Mode::browsing;
    if (!is_cancel(key)) selection_.select(0);
  } else if (!selection_.press(key, rows_.size())) {
    mode_ = Mode::browsing;
    press_action(key);
  }
}

void FormScreen::press_commanding(const Key& key) {
  if (field_.press(key)) return;
  if (key.code != Key::enter) {
    if (is_cancel(key)) mode_ = Mode::browsing;
    press_action(key);
    return;
  }
  // The line stays if it is refused, and the prompt stays for the next, as in the original.
  Reply reply = obey(form_, field_.text(), last_key_);
  field_ = TextField();
  follow(std::move(reply));
}

}  // namespace tae::tutor
