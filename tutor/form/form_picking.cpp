// Completing a value in a form, and picking a word or a subcommand.

#include <fmt/core.h>

#include <algorithm>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "tutor/form/form_screen.hpp"

namespace tae::tutor {
namespace {

std::string start_of_all(const std::vector<std::string>& words) {
  std::string_view common = words.front();
  for (const std::string& word : words) common = common_start(common, word);
  return std::string(common);
}

}  // namespace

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
  const std::vector<std::string> matches = form_.host().complete_value(declaration, word);
  before_completion_ = field_.text().substr(0, start);
  const bool is_pattern = word.find_first_of("*?[") != std::string::npos;
  const bool picks_files =
      declaration.valid_strings.empty() &&
      (is_pattern || (matches.size() > 1 && start_of_all(matches).size() <= word.size()));
  if (picks_files) return void(file_picker_.emplace(form_.host(), row.path, word, in_list));
  if (matches.empty()) {
    note_ = fmt::format("Nothing starts with {}.", in_quotes(word));
    return;
  }
  const auto as_typed = [&](const std::string& each) { return in_list ? tcl_word(each) : each; };
  if (const std::string common = start_of_all(matches);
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

void FormScreen::finish_picking_files() {
  std::vector<std::string> paths = file_picker_->chosen();
  file_picker_.reset();
  if (paths.empty()) return;
  if (!current()->element && form_.at(current()->path).declaration().max_count > 1)
    std::ranges::transform(paths, paths.begin(), tcl_word);
  begin(Mode::editing, before_completion_ + join(paths, ", "));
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
