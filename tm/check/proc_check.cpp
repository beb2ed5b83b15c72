// Sends each statement of a proc to the check that suits it.

#include <fmt/core.h>

#include <list>
#include <map>
#include <set>
#include <utility>

#include "globals/text.hpp"
#include "tm/check/calls.hpp"
#include "tm/check/checker.hpp"
#include "tm/check/expressions.hpp"
#include "tm/check/flow.hpp"
#include "tm/check/help_check.hpp"
#include "tm/check/repeats.hpp"
#include "tm/running/call.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae::check {
namespace {

/// Whether what `&` puts in may be, or complete, the name of a variable.
bool may_give_name(const Step& step, const Step::Hole& hole, const Declaration* variable) {
  const std::string_view before = std::string_view(step.text).substr(0, hole.at);
  std::size_t start = before.size();
  while (start > 0 && is_name_part(before[start - 1])) --start;
  if (before.substr(0, start).ends_with('&') || before.substr(0, start).ends_with("&\""))
    return true;
  const bool is_number = variable != nullptr && variable->type != Type::string;
  if (hole.is_quoted || (is_number && start == before.size())) return false;
  if (step.has_hidden_verb || before.substr(0, start).ends_with('@')) return true;
  if (step.role == Role::if_line) return hole.at < step.condition_end;
  return step.is("LET") || step.is("FOR") || step.is("GETPAR") || step.is("DISPLAY") ||
         step.is("SAVE") || step.role == Role::if_block || step.role == Role::else_if;
}

/// Whether the parameter seems meant for several words, none, or a pattern.
bool is_meant_for_shell(const Declaration& parameter) {
  if (parameter.max_count > 1 || parameter.nullable) return true;
  return std::ranges::any_of(parameter.initial.strings(), [](const std::string& text) {
    return trim(text).empty() || text.find_first_of(" *?$~") != std::string::npos;
  });
}

class ProcChecker {
 public:
  ProcChecker(const Context& context, const ProcText& proc, ProcChecker* outer)
      : session_(context.session),
        procs_(context.procs),
        report_(context.report),
        proc_(proc),
        outer_(outer),
        name_(outer != nullptr ? proc.option(session_, "NAME") : ""),
        names_(session_, proc, report_, outer != nullptr ? &outer->names_ : nullptr) {
    for (const ProcText& text : proc.internals) {
      ProcChecker& internal = internals_.emplace_back(context, text, this);
      names_.add_internal(internal.names_);
      internals_by_name_.emplace(upper(internal.name_), &internal);
    }
  }

  void run() {
    if (outer_ != nullptr && name_.empty()) {
      report_.error(proc_.header,
                    {"TAE-NONAME", "a proc inside another needs NAME=; is an END-PROC missing?"});
    }
    check(proc_.header);
    for (const Step& step : proc_.declarations) check(step);
    for (const Step& step : proc_.body) check(step);
    check_flow(proc_.body, report_);
    for (ProcChecker& internal : internals_) internal.run();
    // A proc with an empty body is there for its form or its help.
    if (!proc_.header.is("PROCEDURE") || proc_.body.size() <= 1) return;
    if (may_pass_names_) mention_strings();
    // The parameters of a proc that is shown as a form are there to be saved.
    if (!is_form() && (outer_ == nullptr || !outer_->is_form())) warn_of_unused(true);
    warn_of_unused(false);
  }

  [[nodiscard]] const Names& names() const { return names_; }

 private:
  void check(const Step& step, int depth = 0) {
    for (const Step::Hole& hole : step.holes) {
      if (may_give_name(step, hole, names_.use(step, hole.name, hole.at))) names_.mention_all();
    }
    // What `&&` leaves is substituted later.
    if (step.text.find('&') != std::string::npos) mention_words(step);
    if (step.fault) report_.error(step, *step.fault);
    if (step.fault || step.has_hidden_verb) return mention_words(step);
    if (step.intrinsic == nullptr || is_hidden(step)) return check_call(step);
    if (step.is("REQUIRE") || step.is("PARM")) return check_rule(step, names_, report_);
    if (step.is("COLLECT")) return check_collection(step, names_, report_);
    if (step.is("EXEC")) warn_of_inner_references(step);
    if (step.intrinsic->has(takes_qualifiers)) mention_words(step);
    if (step.role == Role::if_block || step.role == Role::if_line || step.role == Role::else_if) {
      check_condition(step, names_, report_);
      if (step.role == Role::if_line && depth < limits::nesting)
        check(step.consequence(), depth + 1);
    } else if (step.is("LET") || step.is("FOR")) {
      check_assignment(session_, step, names_, report_);
    } else if (step.is("USH")) {
      warn_of_unquoted(step);
    } else if (step.intrinsic->handler != nullptr) {
      check_intrinsic(step);
    } else if (step.intrinsic->places == in_body && !trim(step.operands()).empty() &&
               !step.is_loose()) {
      report_.error(
          step, {"TAE-UNEXCH", "nothing may follow " + step.intrinsic->title(), step.head.end + 1});
    } else if (step.is("EXEC") || step.is("TUTOR")) {
      check_references(step);
    }
  }

  /// Whether a call of a proc has the name of one of our added commands.
  bool is_hidden(const Step& step) {
    return step.intrinsic->has(for_typing) ||
           (step.intrinsic->has(added) && (find_internal(step.head.verb) != nullptr ||
                                           procs_.locate(step.head.verb, report_.file())));
  }

  void warn_of_inner_references(const Step& step) {
    const std::string_view text = step.text;
    for (std::size_t at = qualifiers_end(text, step.head.end);
         (at = text.find("=@", at)) != std::string_view::npos;) {
      const auto words = words_in(text.substr(at += 2));
      if (words.empty() || words.front().data() != text.data() + at || !names_.knows(words.front()))
        continue;
      report_.warn(
          step,
          fmt::format("@{0} inside a word is only text; make it a word of its own, or write &{0}",
                      words.front()),
          at - 1);
    }
  }

  void mention_words(const Step& step) {
    for (const std::string_view word : words_in(step.text)) names_.mention(word);
  }

  void check_references(const Step& step) {
    for (const Argument& argument : parse_arguments(step.text, step.head.end).items) {
      if (argument.kind == Argument::Kind::reference && !has_mark(argument.words.front()))
        names_.use(step, argument.words.front(), argument.offset);
    }
    mention_words(step);
  }

  void check_intrinsic(const Step& step) {
    const Arguments arguments = parse_arguments(step.text, step.head.end);
    check_arguments(step, step.intrinsic->title(), arguments,
                    intrinsics_of(session_).signature(*step.intrinsic), names_, report_);
    if (step.is("DEFCMD") && !arguments.items.empty() && !arguments.items.front().words.empty())
      aliases_.push_back(arguments.items.front().words.front());
    const std::string_view parameters = step.intrinsic->parameters;
    if (step.is("GETPAR") || step.is("DELETE") ||
        parameters.find("VARIABLE") != std::string_view::npos)
      mention_words(step);
    if ((step.is("SAVE") || step.is("DISPLAY")) &&
        arguments.items.size() == (step.is("SAVE") ? 1 : 0))
      names_.mention_all();
  }

  void warn_of_unquoted(const Step& step) {
    for (const Step::Hole& hole : step.holes) {
      const Declaration* const variable = names_.use(step, hole.name, hole.at);
      // The proc chose the value of a local itself; only a parameter's can be a surprise.
      if (variable == nullptr || variable->variable_class != VariableClass::parameter ||
          variable->type != Type::string || !variable->valid_strings.empty() ||
          is_meant_for_shell(*variable) || hole.is_quoted ||
          trim(step.operands().substr(0, hole.at - step.head.end)).empty() ||
          std::ranges::count(step.text.substr(0, hole.at), '\'') % 2 == 1 ||
          std::exchange(has_unquoted_, true))
        continue;
      report_.warn(
          step,
          fmt::format("the shell will split and interpret &{0}; quote it, or use EXEC with @{0}",
                      hole.name),
          hole.at);
    }
  }

  [[nodiscard]] const ProcChecker* find_internal(const std::string& name) const {
    if (const auto own = internals_by_name_.find(upper(name)); own != internals_by_name_.end())
      return own->second;
    return outer_ != nullptr ? outer_->find_internal(name) : nullptr;
  }

  [[nodiscard]] bool is_alias(const std::string& word) const {
    const auto stands_for = [&](std::string pattern) {
      const std::size_t shortest = std::min(pattern.find('*'), pattern.size());
      std::erase(pattern, '*');
      return word.size() >= shortest && abbreviates(word, pattern);
    };
    return std::ranges::any_of(aliases_, stands_for) ||
           (outer_ != nullptr && outer_->is_alias(word));
  }

  void check_call(const Step& step) {
    const std::string& name = step.head.verb;
    if (name.empty()) {
      if (trim(std::string_view(step.text).substr(step.head.verb_begin)).empty()) return;
      return report_.error(
          step, {"TAE-FMTERR", "a command must start with the name of a command or proc"});
    }
    const auto parameters = is_alias(name) ? std::nullopt : parameters_of(step);
    const auto is_name_parameter = [](const Variable& each) { return each.type() == Type::name; };
    if (step.is_loose() && (!parameters || std::ranges::any_of(*parameters, is_name_parameter)))
      may_pass_names_ = true;
    if (!parameters) return mention_words(step);
    const CallSyntax syntax = parse_call(step.text, step.head.end);
    const bool has_qualifiers = !syntax.qualifiers.items.empty() || syntax.qualifiers.fault;
    if (has_qualifiers)
      check_arguments(step, name, syntax.qualifiers, command_qualifiers(), names_, report_);
    const bool restores = std::ranges::any_of(syntax.qualifiers.items, [](const Argument& each) {
      return abbreviates(each.name, "RESTORE");
    });
    check_arguments(step, name, syntax.arguments, *parameters, names_, report_, restores);
  }

  /// Nothing if they cannot be known.
  std::optional<std::vector<Variable>> parameters_of(const Step& step) {
    const std::string& name = step.head.verb;
    if (const ProcChecker* const internal = find_internal(name))
      return internal->names_.parameters();
    const auto path = procs_.locate(name, report_.file());
    // A logon proc may add a library or an alias, and a proc may write the one that it calls.
    if (!path && !is_vms_command(name) && unknown_.insert(upper(name)).second)
      report_.warn(step, missing_proc(shortened(name)) + procs_.hint_for(name));
    const Interface* proc = path && !path->empty() ? procs_.interface_of(*path, "") : nullptr;
    if (proc != nullptr &&
        (!step.head.subcommand.empty() || (proc->subcommand.empty() && !proc->subcommands.empty())))
      proc = with_subcommand(step, *proc, *path);
    if (proc == nullptr) return std::nullopt;
    return proc->parameters;
  }

  const Interface* with_subcommand(const Step& step, const Interface& proc,
                                   const std::string& path) {
    const std::string& wanted = step.head.subcommand;
    std::vector<std::string> names;
    for (const Subcommand& subcommand : proc.subcommands) names.push_back(subcommand.name);
    const auto starts = [&](const std::string& each) { return abbreviates(wanted, each); };
    if (!wanted.empty() && std::ranges::count_if(names, starts) == 1)
      return procs_.interface_of(path, *std::ranges::find_if(names, starts));
    const std::string allowed = names.empty() ? "none" : listing(names);
    report_.error(
        step, wanted.empty()
                  ? Error("TAE-SUBREQ", fmt::format("{} needs a subcommand; allowed: {}",
                                                    step.head.verb, allowed))
                  : Error("TAE-UNRECSUB",
                          fmt::format("{} does not start exactly one subcommand of {}; allowed: {}",
                                      wanted, step.head.verb, allowed)));
    return nullptr;
  }

  /// A string of one word may be the name that `&` passes on, perhaps with a number added.
  void mention_strings() {
    std::set<std::string> words;
    for (const Step& step : proc_.body) {
      const std::vector<std::string> pieces = split(step.text, '"');
      for (std::size_t i = 1; i < pieces.size(); i += 2) {
        if (const auto all = words_in(pieces[i]); all.size() == 1) words.insert(upper(all.front()));
      }
    }
    for (const Names::Entry& entry : names_.entries()) {
      const std::string name = upper(entry.name);
      if (words.contains(name) ||
          words.contains(name.substr(0, name.find_last_not_of("0123456789") + 1)))
        names_.mention(name);
    }
  }

  [[nodiscard]] bool is_form() const {
    return std::ranges::any_of(proc_.body, [](const Step& step) { return step.is("TUTOR"); });
  }

  void warn_of_unused(bool of_parameters) {
    std::vector<std::string> unused;
    std::set<std::string> seen;
    const Step* first = nullptr;
    for (const Names::Entry& entry : names_.entries()) {
      if (entry.is_used || entry.name.starts_with('_') || entry.is_parameter != of_parameters ||
          !seen.insert(upper(entry.name)).second)
        continue;
      unused.push_back(entry.name);
      if (first == nullptr) first = entry.step;
    }
    if (first == nullptr) return;
    const bool is_one = unused.size() == 1;
    report_.warn(*first,
                 fmt::format("the {}{} {} {} never used", of_parameters ? "parameter" : "variable",
                             is_one ? "" : "s", listing(unused), is_one ? "is" : "are"));
  }

  Session& session_;
  ProcsInReach& procs_;
  Report& report_;
  const ProcText& proc_;
  ProcChecker* outer_;
  std::string name_;
  Names names_;
  std::list<ProcChecker> internals_;
  std::map<std::string, const ProcChecker*> internals_by_name_;
  std::vector<std::string> aliases_;
  std::set<std::string> unknown_;
  bool has_unquoted_ = false;
  bool may_pass_names_ = false;  // By `&`, to a NAME parameter.
};

}  // namespace

void check_proc_file(const Context& context, const std::string& text) {
  const auto proc = read_proc(intrinsics_of(context.session), text, context.report);
  if (!proc) return;
  ProcChecker checker(context, *proc, nullptr);
  checker.run();
  check_help(context, *proc, checker.names(), text);
}

}  // namespace tae::check
