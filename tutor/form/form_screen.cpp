#include "tutor/form/form_screen.hpp"

#include <algorithm>

namespace tae::tutor {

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
  if (form.origin().jobs != nullptr && !fault_ && form.host().left_values(form.proc()))
    note_ = "Ctrl-P brings back the values that you left.";
  if (form.origin().starts_with_commands) begin(Mode::commanding);
}

void FormScreen::update() {
  if (workbench_.update(form_.host())) previews_.forget();
}

bool FormScreen::has_new_values() const {
  const auto was_given = [](const Variable& each) { return !each.is_default(); };
  return std::ranges::any_of(form_.proc().parameters, was_given) &&
         form_.tcl_command() != workbench_.call();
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
  if (draft != nullptr) return draft->fault;
  const auto broken = form_.broken_rule();
  return broken ? std::optional(broken->fault) : std::nullopt;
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
  } else if (how != Reply::Action::submit && workbench_.is_running()) {
    note_ = "The last run is still going; Ctrl-C stops it.";
  } else if (how == Reply::Action::try_out) {
    workbench_.start(form_);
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
  const auto left = form_.host().left_values(form_.proc());
  const auto last = left ? left : form_.host().last_values(form_.proc());
  if (!last) throw no_last_values(form_.proc().name);
  for (const Variable& parameter : form_.proc().parameters) form_.reset(parameter.name());
  form_.load(*last);
  note_ = left ? "These are the values that you left." : "These are the values of the last run.";
}

void FormScreen::show_output() {
  if (workbench_.has_run()) {
    pager_.emplace(Page{form_.proc().name, "output", styled_lines(workbench_.output())});
  } else {
    outcome_ = {Reply::Action::show_terminal};
  }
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

}  // namespace tae::tutor
