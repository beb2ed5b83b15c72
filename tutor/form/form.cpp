#include "tutor/form/form.hpp"

#include <fmt/core.h>

#include <functional>

#include "globals/call_text.hpp"
#include "globals/number.hpp"
#include "globals/text.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "tutor/help/page.hpp"

namespace tae::tutor {
namespace {

using Visit = std::function<void(const std::string& path, const Variable&)>;

void for_each_path(std::span<const Variable> variables, const Visit& visit,
                   const std::string& owner = "") {
  for (const Variable& variable : variables) {
    visit(owner + variable.name(), variable);
    for_each_path(variable.qualifiers(), visit, owner + variable.name() + '.');
  }
}

bool takes_list(const Variable& variable) { return variable.declaration().max_count > 1; }

std::string list_text(std::span<const std::string> words) {
  std::vector<std::string> items;
  for (const std::string& word : words) items.push_back(parse_number(word) ? word : tcl_word(word));
  return join(items, ", ");
}

std::string text_of_words(const Variable& variable, std::span<const std::string> words) {
  return takes_list(variable) || words.size() != 1 ? list_text(words) : words.front();
}

Argument argument_from(const Variable& variable, const std::string& text) {
  const std::string_view trimmed = trim(text);
  if (trimmed == "--") return {.kind = Argument::Kind::null};
  if (variable.type() == Type::string && !takes_list(variable))
    return {.kind = Argument::Kind::words, .words = {text}};
  const bool is_whole_value = trimmed.starts_with('(') || trimmed.starts_with('@');
  Arguments parsed = parse_arguments(is_whole_value ? text : '(' + text + ')');
  if (parsed.fault) throw Error(parsed.fault->key(), parsed.fault->text());
  if (parsed.items.size() != 1)
    throw Error("TAE-INVPVAL", "there is more here than one value or list");
  // In a command a gap means 0. Here it is a number that has not been typed yet.
  if (variable.type() != Type::string && std::ranges::count(parsed.items.front().words, "") > 0) {
    throw Error("TAE-INVPVAL", "a value is missing between commas");
  }
  return std::move(parsed.items.front());
}

}  // namespace

Form::Form(Host& host, Interface proc, Origin origin)
    : host_(host),
      proc_(std::move(proc)),
      origin_(std::move(origin)),
      help_(read_help(host, proc_)) {
  if (origin_.called.empty()) origin_.called = proc_.name;
}

std::string Form::path_of(const Variable& variable) const {
  std::string found;
  for_each_path(proc_.parameters, [&](const std::string& path, const Variable& each) {
    if (&each == &variable) found = path;
  });
  return found;
}

std::string Form::path_for(std::string_view name) {
  return path_of(parameter_named(proc_.parameters, name));
}

const std::string& Form::brief_help(const std::string& path) const {
  const auto [entry, added] = briefs_.try_emplace(path);
  if (added)
    entry->second = one_plain_line(
        help_.parameter(HelpLevel::brief, at(path).name(), proc_.name, proc_.subcommand));
  return entry->second;
}

const Form::Draft* Form::draft(const std::string& path) const {
  const auto entry = drafts_.find(path);
  return entry != drafts_.end() ? &entry->second : nullptr;
}

std::string Form::text(const std::string& path) const {
  if (const Draft* const refused = draft(path)) return refused->text;
  const Variable& variable = at(path);
  if (variable.target() != nullptr) return variable.target()->name();
  if (variable.declaration().boolean) return typed_text(variable.declaration(), variable.value());
  if (!variable.value().is_null()) return text_of_words(variable, variable.words());
  const std::string_view null_word = variable.declaration().null_word;
  return std::string(null_word.empty() ? "--" : null_word);
}

std::vector<std::string> Form::elements(const std::string& path) const {
  const Draft* const refused = draft(path);
  if (refused == nullptr) return at(path).words();
  const Arguments parsed = parse_arguments(
      trim(refused->text).starts_with('(') ? refused->text : '(' + refused->text + ')');
  return parsed.items.empty() ? std::vector{refused->text} : parsed.items.front().words;
}

bool Form::is_missing(const Variable& variable) const {
  // A result that the user gives no variable for is printed.
  return variable.is_missing() &&
         (!variable.declaration().is_conditional() || applies(variable.name())) &&
         (variable.type() != Type::name || origin_.purpose == Purpose::answer);
}

std::vector<Variable> Form::effective() const {
  std::vector<Variable> values = proc_.parameters;
  if (proc_.rules) proc_.rules->apply(values);
  return values;
}

bool Form::applies(const std::string& path) const {
  const std::string owner = path.substr(0, path.find('.'));
  if (!proc_.rules || !at(owner).declaration().is_conditional()) return true;
  std::vector<Variable> values = proc_.parameters;
  return std::ranges::count(proc_.rules->apply(values).idle, owner) == 0;
}

std::optional<Form::Problem> Form::broken_rule(const std::string& path,
                                               const std::string& text) const {
  if (!proc_.rules || proc_.parameters.empty()) return std::nullopt;
  std::vector<Variable> values = proc_.parameters;
  if (!path.empty()) *find_variable(values, path) = with_text(path, text);
  const std::vector<Rules::Breach> broken = proc_.rules->apply(values).broken;
  if (broken.empty()) return std::nullopt;
  return Problem{
      broken.front().parameter.empty() ? values.front().name() : broken.front().parameter,
      {"TAE-RULE", broken.front().text}};
}

std::optional<bool> Form::is_ticked(const std::string& path) const {
  const Variable& variable = at(path);
  const Declaration& declaration = variable.declaration();
  const bool is_switch =
      declaration.keyword && declaration.valid_strings.size() == 1 && declaration.nullable;
  if (variable.type() == Type::name || takes_list(variable) || draft(path) != nullptr ||
      (!declaration.boolean && !is_switch))
    return std::nullopt;
  return variable.value().count() == 1 && (is_switch || variable.value().integer() != 0);
}

void Form::toggle(const std::string& path) {
  const Declaration& declaration = at(path).declaration();
  if (is_ticked(path) == true) {
    set(path, declaration.boolean ? "no" : "--");
  } else {
    set(path, declaration.boolean ? "yes" : declaration.valid_strings.front());
  }
  if (at(path).value() == at(path).declaration().initial) reset(path);
}

Variable Form::with_text(const std::string& path, const std::string& text) const {
  Variable trial = at(path);
  if (trim(text).empty() && (trial.type() != Type::string || takes_list(trial))) {
    trial.reset();
    trial.qualifiers() = at(path).qualifiers();
  } else {
    Argument argument = argument_from(trial, text);
    // No shell stands between a form and a tool.
    for (std::string& word : argument.words) {
      if (word.starts_with("~/") || (word.starts_with('~') && trial.declaration().file))
        word = host_.expand_home(word);
    }
    bind_argument(trial, argument, host_.caller());
  }
  return trial;
}

std::optional<Error> Form::check(const std::string& path, const std::string& text) const {
  try {
    static_cast<void>(with_text(path, text));
    const auto broken = broken_rule(path, text);
    return broken ? std::optional(broken->fault) : std::nullopt;
  } catch (const Error& fault) {
    return fault;
  }
}

std::optional<Error> Form::check_element(const std::string& path, const std::string& word) const {
  try {
    Scalar element = convert_word(at(path).declaration(), word);
    if (!word.empty()) conform_element(at(path).declaration(), element, host_.caller().checks);
    return std::nullopt;
  } catch (const Error& fault) {
    return fault;
  }
}

bool Form::set(const std::string& path, const std::string& text) {
  try {
    variable_at(path) = with_text(path, text);
    drafts_.erase(path);
    return true;
  } catch (const Error& fault) {
    drafts_.insert_or_assign(path, Draft{text, fault});
    return false;
  }
}

bool Form::set_elements(const std::string& path, std::span<const std::string> words) {
  return set(path, text_of_words(at(path), words));
}

void Form::reset(const std::string& path) {
  variable_at(path).reset();
  std::erase_if(drafts_, [&](const auto& entry) {
    return entry.first == path || entry.first.starts_with(path + '.');
  });
}

void Form::apply(const Arguments& arguments) {
  ParameterFinder finder(proc_.parameters);
  for (std::size_t position = 0; position < arguments.items.size(); ++position) {
    Variable& parameter = finder.parameter_for(arguments.items[position], position);
    bind_argument(parameter, arguments.items[position], host_.caller());
    drafts_.erase(path_of(parameter));
  }
  if (arguments.fault) throw Error(*arguments.fault);
}

std::vector<Error> Form::take(const Arguments& arguments) {
  std::vector<Error> strays;
  ParameterFinder finder(proc_.parameters);
  for (std::size_t position = 0; position < arguments.items.size(); ++position) {
    const Argument& argument = arguments.items[position];
    Variable* parameter = nullptr;
    try {
      parameter = &finder.parameter_for(argument, position);
      bind_argument(*parameter, argument, host_.caller());
    } catch (const Error& fault) {
      std::string typed =
          argument.kind == Argument::Kind::null ? "--" : "@" + join(argument.words, "");
      if (parameter != nullptr && argument.kind == Argument::Kind::words)
        typed = text_of_words(*parameter, argument.words);
      if (parameter != nullptr && argument.qualifiers.empty()) {
        drafts_.insert_or_assign(path_of(*parameter), Draft{typed, fault});
      } else {
        strays.push_back(fault);
      }
    }
  }
  if (arguments.fault) strays.push_back(*arguments.fault);
  return strays;
}

int Form::load(std::span<const Variable> saved) {
  int count = 0;
  for_each_path(saved, [&](const std::string& name, const Variable& source) {
    Variable* const parameter = find_variable(proc_.parameters, name);
    if (parameter == nullptr || parameter->type() == Type::name || source.value().is_unset())
      return;
    const std::string path = path_of(*parameter);
    ++count;
    if (source.is_default() && (source.value() == parameter->declaration().initial ||
                                parameter->declaration().is_conditional()))
      return reset(path);
    set(path, source.value().is_null() ? "--" : text_of_words(*parameter, source.words()));
  });
  return count;
}

std::vector<Variable> Form::values_to_save() const {
  std::vector<Variable> saved = effective();
  std::erase_if(saved, [](const Variable& each) { return each.type() == Type::name; });
  return saved;
}

void Form::choose_subcommand(const std::string& name) {
  std::map<std::string, std::string> typed;
  Interface chosen = host_.describe(origin_.called, name);
  for_each_path(proc_.parameters, [&](const std::string& path, const Variable& variable) {
    if (!variable.is_default() || draft(path) != nullptr) typed[path] = text(path);
  });
  proc_ = std::move(chosen);
  add_inline_help(help_, proc_.parameters);
  drafts_.clear();
  briefs_.clear();
  for (const auto& [path, words] : typed) {
    if (const Variable* const variable = find_variable(proc_.parameters, path))
      set(path_of(*variable), words);
  }
}

std::optional<Form::Problem> Form::first_problem() const {
  if (needs_subcommand()) return Problem{"", {"TAE-SUBREQ", "choose a subcommand first"}};
  std::optional<Problem> refused;
  std::vector<std::string> missing;
  for_each_path(proc_.parameters, [&](const std::string& path, const Variable& variable) {
    if (draft(path) != nullptr && !refused && applies(path)) refused = {path, draft(path)->fault};
    if (is_missing(variable)) missing.push_back(path);
  });
  if (refused || missing.empty()) return refused ? refused : broken_rule();
  return Problem{missing.front(), {"TAE-TMISPAR", "a value is needed for " + listing(missing)}};
}

std::string Form::tcl_command() const {
  return tcl_call({origin_.called, proc_.subcommand, effective()}, Listed::given,
                  origin_.qualifiers);
}

std::string Form::shown_command() const {
  if (origin_.purpose == Purpose::answer) return {};
  if (origin_.purpose == Purpose::tcl_call) return tcl_command();
  return shell_line(origin_.libraries, call_words({origin_.called, proc_.subcommand, effective()}));
}

}  // namespace tae::tutor
