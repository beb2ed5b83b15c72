#include "tm/check/names.hpp"

#include <fmt/core.h>

#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "tm/session/session.hpp"

namespace tae::check {
namespace {

/// The names that a declaration gives, even if the rest of it cannot be understood.
std::vector<std::string> declared_names(const Arguments& arguments) {
  for (const Argument& argument : arguments.items) {
    if (argument.form == Argument::Form::positional || abbreviates(argument.name, "NAME"))
      return argument.words;
  }
  return {};
}

bool are_alike(const Declaration& a, const Declaration& b) {
  return a.type == b.type && a.min_count == b.min_count && a.max_count == b.max_count &&
         a.nullable == b.nullable && a.max_length == b.max_length &&
         a.valid_ranges == b.valid_ranges && a.valid_strings == b.valid_strings;
}

}  // namespace

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (const auto* at = text.begin(); at != text.end();) {
    const auto* const begin = std::find_if(at, text.end(), is_name_part);
    at = std::find_if_not(begin, text.end(), is_name_part);
    if (begin != at) words.emplace_back(begin, at);
  }
  return words;
}

Names::Names(Session& session, const ProcText& proc, Report& report, Names* outer)
    : session_(session), report_(report), outer_(outer) {
  for (const Declaration& implicit :
       {standard_output_variable().declaration(), Declaration{.name = "_ONFAIL", .max_count = 2},
        Declaration{.name = "_PROC"}, Declaration{.name = "_SUBCMD"},
        Declaration{.name = "_TUTOR", .type = Type::integer}})
    add({.name = implicit.name, .declaration = implicit, .is_used = true}, false);
  for (const Step& step : proc.declarations) read(step, false);
  subcommand_.clear();
  for (const Step& step : proc.body) read(step, true);
}

void Names::read(const Step& step, bool in_body) {
  if (step.fault) return;
  has_loop_ |= step.role == Role::loop || step.role == Role::for_loop;
  is_open_ |= step.could_be_anything() || step.is("RESTORE");
  if (step.has_hidden_verb) {
    has_plain_parameters_ &= in_body;
    for (const std::string_view word : words_in(step.text)) hidden_words_.insert(upper(word));
  } else if (step.role == Role::if_line) {
    Step inner = step.consequence();
    for (int depth = 0; inner.role == Role::if_line && depth < limits::nesting; ++depth)
      inner = inner.consequence();
    is_open_ |= inner.could_be_anything() || inner.is("RESTORE");
    if (inner.is("LOCAL") || inner.is("REFGBL") || inner.has_hidden_verb) {
      for (const std::string_view word : words_in(inner.text)) hidden_words_.insert(upper(word));
    }
  } else if (step.role == Role::subcommand || step.role == Role::end_subcommand) {
    const bool opens = step.role == Role::subcommand;
    if (opens != subcommand_.empty()) {
      report_.error(step, opens ? Error("TAE-SUBNST", "END-SUBCMD must close the last SUBCMD first")
                                : Error("TAE-NOSUB", "END-SUBCMD has no SUBCMD to close"));
    }
    subcommand_ = opens ? std::to_string(step.statement.line) : "";
    keywords_ = {};
    std::erase_if(parameters_,
                  [](const Variable& each) { return each.declaration().in_subcommand; });
    has_plain_parameters_ = false;
  } else if (step.is("PARM")) {
    read_declaration(step, VariableClass::parameter, in_body);
  } else if (step.is("LOCAL")) {
    read_declaration(step, VariableClass::local, in_body);
  } else if (step.is("DEFGBL")) {
    read_declaration(step, VariableClass::global, in_body);
  } else if (step.is("REFGBL")) {
    refer_to_globals(step, in_body);
  }
}

void Names::read_declaration(const Step& step, VariableClass variable_class, bool in_body) {
  Arguments arguments;
  try {
    arguments = parse_declaration(step.text, step.head.end);
  } catch (const Error& fault) {
    arguments.fault = fault;
  }
  bool is_plain = !has_mark(step.text);
  for (const Argument& argument : arguments.items) {
    if (argument.kind != Argument::Kind::reference) continue;
    is_plain = false;
    if (!has_mark(argument.words.front())) use(step, argument.words.front(), argument.offset);
  }
  std::optional<Attributes> attributes;
  try {
    if (is_plain) attributes = parse_attributes(arguments, variable_class);
    if (attributes && !attributes->declaration.keywords().empty() &&
        find_own(attributes->names.front()) == nullptr)
      keywords_.check_new(parameters_, attributes->declaration);
  } catch (const Error& fault) {
    report_.error(step, fault);
  }
  if (attributes && !attributes->default_target.empty()) use(step, attributes->default_target, {});
  const bool is_parameter = variable_class == VariableClass::parameter;
  if (is_parameter &&
      (!attributes || !attributes->qualifier_proc.empty() || !attributes->default_target.empty()))
    has_plain_parameters_ = false;

  for (const std::string& name : attributes ? attributes->names : declared_names(arguments)) {
    is_open_ |= has_mark(name);
    Entry entry{
        .name = name, .step = &step, .subcommand = subcommand_, .is_parameter = is_parameter};
    if (attributes) {
      attributes->declaration.name = name;
      entry.has_help = !attributes->declaration.notes().help.empty();
      attributes->declaration.in_subcommand = !subcommand_.empty();
      if (attributes->declaration.type != Type::name) entry.declaration = attributes->declaration;
      if (is_parameter) parameters_.emplace_back(attributes->declaration);
    }
    if (variable_class == VariableClass::global) {
      defined_globals_.insert(upper(name));
    } else if (is_name(name)) {
      add(std::move(entry), in_body);
    }
  }
}

void Names::refer_to_globals(const Step& step, bool in_body) {
  for (const std::string& name : declared_names(parse_arguments(step.text, step.head.end))) {
    is_open_ |= has_mark(name);
    // Any other global may come from a logon proc, so its absence here says nothing.
    const Variable* const own = session_.globals().find(name);
    if (own != nullptr && own->declaration().implicit) continue;
    Entry entry{.name = name, .step = &step, .subcommand = subcommand_, .is_used = true};
    if (own != nullptr && own->declaration().intrinsic) entry.declaration = own->declaration();
    if (is_name(name)) add(std::move(entry), in_body);
  }
}

void Names::add(Entry entry, bool in_body) {
  const std::string key = upper(entry.name);
  for (auto [each, end] = index_.equal_range(key); each != end; ++each) {
    Entry& earlier = *each->second;
    // In a body, the earlier one may have been deleted, or be in another branch.
    if (!in_body && (earlier.subcommand.empty() || entry.subcommand.empty() ||
                     earlier.subcommand == entry.subcommand)) {
      return report_.error(*entry.step,
                           {"TAE-VARCNFLCT", fmt::format("{} is already declared", entry.name)});
    }
    if (!earlier.declaration || !entry.declaration ||
        !are_alike(*earlier.declaration, *entry.declaration))
      earlier.declaration = entry.declaration = std::nullopt;
    if (in_body) return;
  }
  index_.emplace(key, &entries_.emplace_back(std::move(entry)));
}

Names::Entry* Names::find_own(std::string_view name) {
  Entry* first = nullptr;
  for (auto [each, end] = index_.equal_range(upper(name)); each != end; ++each) {
    if (first == nullptr || each->second->subcommand < first->subcommand) first = each->second;
  }
  return first;
}

Names::Entry* Names::find(std::string_view name) {
  Entry* const own = find_own(name);
  return own == nullptr && outer_ != nullptr ? outer_->find(name) : own;
}

bool Names::may_hold(const std::string& name) const {
  if (is_open_ || hidden_words_.contains(name)) return true;
  return outer_ != nullptr &&
         (outer_->may_hold(name) || std::ranges::any_of(outer_->inner_, [&](const Names* sibling) {
            return sibling->index_.contains(name);
          }));
}

void Names::mention(std::string_view word) {
  for (auto [each, end] = index_.equal_range(upper(word)); each != end; ++each)
    each->second->is_used = true;
  if (outer_ != nullptr) outer_->mention(word);
}

void Names::mention_all() {
  if (std::exchange(are_all_used_, true)) return;
  for (Entry& entry : entries_) entry.is_used = true;
  if (outer_ != nullptr) outer_->mention_all();
}

const Declaration* Names::use(const Step& step, std::string_view name,
                              std::optional<std::size_t> offset) {
  const std::string_view first = name.substr(0, name.find('.'));
  mention(first);
  if (const Entry* const entry = find(first)) {
    const bool may_look_ahead =
        step.is("REQUIRE") ||
        (step.is("PARM") && find_folded(step.text, "when") != std::string::npos);
    if (entry == find_own(first) && !may_look_ahead && outer_ == nullptr && !has_loop_ &&
        !is_open_ && entry->step != nullptr && entry->step->statement.line > step.statement.line) {
      report_.error(step, {"TAE-UNDEFVAR",
                           fmt::format("{} is not declared until line {}", first,
                                       entry->step->statement.line),
                           offset});
    }
    return entry->declaration && first == name ? &*entry->declaration : nullptr;
  }
  const Variable* const global = session_.globals().find(first);
  if (global != nullptr && global->declaration().implicit)
    return first == name ? &global->declaration() : nullptr;
  if (!may_hold(upper(first))) report_undeclared(step, first, offset);
  return nullptr;
}

void Names::report_undeclared(const Step& step, std::string_view name,
                              std::optional<std::size_t> offset) {
  if (!reported_.insert(fmt::format("{} {}", step.statement.line, upper(name))).second) return;
  const Variable* const global = session_.globals().find(name);
  if ((global != nullptr && global->declaration().intrinsic) ||
      defined_globals_.contains(upper(name))) {
    return report_.error(
        step, {"TAE-UNDEFVAR", fmt::format("the global {0} needs REFGBL {0}", name), offset});
  }
  constexpr std::size_t most_compared = 1000;
  std::vector<std::string> known;
  for (std::size_t i = 0; i < std::min(entries_.size(), most_compared); ++i)
    known.push_back(entries_[i].name);
  const std::string hint = suggestion(name, known);
  report_.error(
      step,
      {"TAE-UNDEFVAR",
       fmt::format("there is no variable {}{}", shortened(name),
                   hint.empty() ? "; declare it with LOCAL, or REFGBL if it is a global" : hint),
       offset});
}

std::optional<std::vector<Variable>> Names::parameters() const {
  return has_plain_parameters_ ? std::optional(parameters_) : std::nullopt;
}

}  // namespace tae::check
