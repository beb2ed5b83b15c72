#include "tutor/form/form_screen.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "globals/call_text.hpp"
#include "globals/text.hpp"

namespace tae::tutor {
namespace {

bool is_cancel(const Key& key) { return key.code == Key::escape || key == Key::ctrl('C'); }

std::string common_start(const std::vector<std::string>& words) {
  std::string_view common = words.front();
  for (const std::string& word : words)
    common = {common.begin(), std::ranges::mismatch(common, word).in1};
  return std::string(common);
}

}  // namespace

FormScreen::FormScreen(Form& form, std::optional<Error> fault)
    : form_(form), fault_(std::move(fault)) {
  for (const Variable& parameter : form.proc().parameters) {
    if (!missing_parameters(parameter.qualifiers()).empty())
      outline_.with_qualifiers.insert(parameter.name());
  }
  rebuild();
  const auto problem = form.first_problem();
  if (problem && form.draft(problem->path) != nullptr) go_to({problem->path});
  if (form.needs_subcommand()) pick_subcommand();
}

const FormRow* FormScreen::current() const {
  return selection_.index() < rows_.size() ? &rows_[selection_.index()] : nullptr;
}

std::string FormScreen::text_of_row(const FormRow& row) const {
  if (!row.element) return form_.text(row.path);
  const std::vector<std::string> words = form_.elements(row.path);
  return *row.element < words.size() ? words[*row.element] : "";
}

std::optional<Error> FormScreen::fault_of(const FormRow& row) const {
  const bool typing = mode_ == Mode::editing && &row == current();
  if (row.element) return form_.check_element(row.path, typing ? field_.text() : text_of_row(row));
  if (typing) return form_.check(row.path, field_.text());
  const Form::Draft* const draft = form_.draft(row.path);
  return draft != nullptr ? std::optional(draft->fault) : std::nullopt;
}

void FormScreen::rebuild() {
  const FormRow selected = current() != nullptr ? *current() : FormRow{};
  rows_ = outline_.rows(form_);
  auto found = std::ranges::find(rows_, selected);
  if (found == rows_.end()) found = std::ranges::find(rows_, FormRow{selected.path});
  selection_.select(found != rows_.end() ? static_cast<std::size_t>(found - rows_.begin()) : 0);
}

void FormScreen::go_to(const FormRow& row) {
  outline_.reveal(row);
  rows_ = {row};
  selection_.select(0);
  rebuild();
}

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
  if (key == Key::f(1)) return show_help();
  switch (mode_) {
    case Mode::browsing: return press_browsing(key);
    case Mode::editing: return press_editing(key);
    case Mode::filtering: return press_filtering(key);
    case Mode::commanding: return press_commanding(key);
  }
}

/// The keys that act on the form or the current row, once an edit is over.
bool FormScreen::press_action(const Key& key) {
  if (key == Key::ctrl('R') || key == Key::f(5)) {
    run(Reply::Action::run);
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
  } else if (current() == nullptr) {
    return false;
  } else if (key == Key::ctrl('N')) {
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
  if (is_cancel(key) && outline_.filter.empty()) {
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
  if (is_cancel(key)) mode_ = Mode::browsing;
  if (field_.press(key) || key.code != Key::enter) return;
  // The line stays if it is refused, and the prompt stays for the next, as in the original.
  Reply reply = obey(form_, field_.text(), last_key_);
  field_ = TextField();
  follow(std::move(reply));
}

void FormScreen::begin(Mode mode, std::string text) {
  mode_ = mode;
  field_ = TextField(std::move(text));
}

bool FormScreen::commit() {
  const bool accepted = set_row(*current(), field_.text());
  mode_ = Mode::browsing;
  rebuild();
  return accepted;
}

bool FormScreen::set_row(const FormRow& row, const std::string& text) {
  if (!row.element) return form_.set(row.path, text);
  std::vector<std::string> words = form_.elements(row.path);
  const std::size_t place = std::min(*row.element, words.size());
  if (place < words.size()) words.erase(words.begin() + static_cast<std::ptrdiff_t>(place));
  if (!text.empty()) words.insert(words.begin() + static_cast<std::ptrdiff_t>(place), text);
  form_.set_elements(row.path, words);
  return !form_.check_element(row.path, text);
}

void FormScreen::follow(Reply reply) {
  using Action = Reply::Action;
  rebuild();
  if (!reply.path.empty()) {
    const bool has_element = reply.number > 0 && form_.at(reply.path).declaration().max_count > 1;
    go_to({reply.path,
           has_element ? std::optional<std::size_t>(reply.number.value_or(1) - 1) : std::nullopt});
  }
  switch (reply.action) {
    case Action::none:
    case Action::to_screen: note_ = reply.note; break;
    case Action::run:
    case Action::submit: run(reply.action); break;
    case Action::read:
    case Action::list: pager_.emplace(std::move(reply.page)); break;
    case Action::turn_page:
      if (reply.number || selection_.index() + 1 == rows_.size()) selection_.select(0);
      for (int page = 1; page < std::min(reply.number.value_or(2), 1000); ++page)
        selection_.press({Key::page_down}, rows_.size());
      break;
    case Action::select: pick_value(); break;
    case Action::qualify:
      go_to({reply.path + '.' + form_.at(reply.path).qualifiers().front().name()});
      break;
    case Action::accept:
      outline_.with_qualifiers.clear();
      rebuild();
      break;
    case Action::choose_subcommand: pick_subcommand(); break;
    default: outcome_ = std::move(reply);
  }
}

void FormScreen::run(Reply::Action how) {
  if (form_.needs_subcommand()) return pick_subcommand();
  const auto problem = form_.first_problem();
  if (problem) {
    go_to({problem->path});
    fault_ = problem->fault;
  } else if (how == Reply::Action::submit) {
    note_ = submit(form_) + " Ctrl-O watches it.";
  } else {
    outcome_ = {how};
  }
}

void FormScreen::toggle(std::set<std::string>& open, std::string path) {
  const bool opens = open.erase(path) == 0;
  if (opens) open.insert(path);
  rows_ = {{std::move(path)}};
  selection_.select(0);
  rebuild();
  if (opens) selection_.press({Key::down}, rows_.size());
}

void FormScreen::toggle_elements() {
  const std::string& path = current()->path;
  if (form_.at(path).declaration().max_count == 1)
    throw Error("TAE-TINVSUB", path + " takes only one value");
  toggle(outline_.with_elements, path);
}

void FormScreen::toggle_qualifiers() {
  std::string path = current()->path;
  if (form_.at(path).qualifiers().empty()) {
    if (path.find('.') == std::string::npos) throw Error("TAE-NOQUAL", path + " has no qualifiers");
    path.resize(path.rfind('.'));
  }
  toggle(outline_.with_qualifiers, path);
}

void FormScreen::recall() {
  const auto last = form_.host().last_values(form_.proc());
  if (!last)
    throw Error("TAE-NOLAST", form_.proc().name + " has no last values, since it has not been run");
  for (const Variable& parameter : form_.proc().parameters) form_.reset(parameter.name());
  form_.load(*last);
  note_ = "These are the values of the last run.";
}

void FormScreen::show_help() {
  Page page = proc_page(form_.proc(), form_.help());
  const std::vector<StyledLine> whole = std::exchange(page.lines, {});
  if (current() != nullptr)
    add_parameter(page, form_.help(), form_.proc(), form_.at(current()->path));
  page.add_heading(form_.proc().name);
  page.lines.insert(page.lines.end(), whole.begin(), whole.end());
  page.lines.emplace_back();
  std::ranges::move(tutor_page().lines, std::back_inserter(page.lines));
  pager_.emplace(std::move(page));
}

void FormScreen::complete() {
  const FormRow& row = *current();
  const Declaration& declaration = form_.at(row.path).declaration();
  if (declaration.type != Type::string) {
    if (mode_ == Mode::browsing || commit()) selection_.press({Key::down}, rows_.size());
    return;
  }
  if (mode_ == Mode::browsing && !declaration.valid_strings.empty()) return pick_value();
  if (mode_ == Mode::browsing)
    begin(Mode::editing, form_.at(row.path).value().is_null() ? "" : text_of_row(row));

  const bool in_list = !row.element && declaration.max_count > 1;
  const std::size_t start = in_list ? field_.text().find_last_of(", (") + 1 : 0;
  const std::string word = field_.text().substr(start);
  std::vector<std::string> matches = declaration.valid_strings;
  std::erase_if(matches, [&](const std::string& each) { return !abbreviates(word, each); });
  if (declaration.valid_strings.empty()) matches = form_.host().complete_path(word);
  if (matches.empty()) {
    note_ = fmt::format("Nothing starts with {}.", in_quotes(word));
    return;
  }
  before_completion_ = field_.text().substr(0, start);
  const auto as_typed = [&](const std::string& each) { return in_list ? tcl_word(each) : each; };
  if (const std::string common = common_start(matches);
      matches.size() == 1 || (common.size() > word.size() && as_typed(common) == common)) {
    return begin(Mode::editing, before_completion_ + as_typed(common));
  }
  std::vector<Picker::Choice> choices;
  for (const std::string& match : matches) choices.push_back({as_typed(match)});
  picker_.emplace(row.path, std::move(choices));
  picking_ = Picking::completion;
}

void FormScreen::pick_value() {
  if (current() == nullptr || form_.at(current()->path).declaration().valid_strings.empty()) {
    throw Error("TAE-NOVALID",
                "only a parameter with a list of allowed words has values to pick from");
  }
  const FormRow& row = *current();
  const Declaration& declaration = form_.at(row.path).declaration();
  const std::vector<std::string> present =
      row.element ? std::vector{text_of_row(row)} : form_.elements(row.path);
  std::vector<Picker::Choice> choices;
  for (const std::string& word : declaration.valid_strings) {
    choices.push_back({word, Value(word) == declaration.initial ? "default" : "",
                       std::ranges::count(present, word) > 0});
  }
  picker_.emplace(
      row.path, std::move(choices),
      declaration.max_count > 1 && !row.element ? Picker::Count::several : Picker::Count::one);
  picking_ = Picking::value;
}

void FormScreen::pick_subcommand() {
  const Interface& proc = form_.proc();
  if (proc.subcommands.empty()) throw Error("TAE-UNRECSUB", proc.name + " has no subcommands");
  std::vector<Picker::Choice> choices;
  for (const Subcommand& each : proc.subcommands) {
    const std::string text = one_plain_line(form_.help().subcommand(HelpLevel::brief, each.name));
    choices.push_back(
        {each.name, each.is_default ? text + " (default)" : text, each.name == proc.subcommand});
  }
  picker_.emplace("Subcommand", std::move(choices));
  picking_ = Picking::subcommand;
}

void FormScreen::finish_picking() {
  const auto chosen = std::exchange(picker_, std::nullopt)->chosen();
  if (!chosen) {
    if (form_.needs_subcommand()) outcome_ = {Reply::Action::leave};
    return;
  }
  if (picking_ == Picking::completion)
    return begin(Mode::editing, before_completion_ + chosen->front());
  if (picking_ == Picking::subcommand) {
    form_.choose_subcommand(chosen->front());
    outline_ = {};
    rows_.clear();
  } else if (current()->element) {
    set_row(*current(), chosen->front());
  } else {
    form_.set_elements(current()->path, *chosen);
  }
  rebuild();
}

}  // namespace tae::tutor
