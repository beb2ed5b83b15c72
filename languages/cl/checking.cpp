// Faults of scripts and parameter files that show without running them.

#include <fmt/core.h>

#include <map>
#include <set>

#include "globals/text.hpp"
#include "languages/cl/interpreter.hpp"
#include "languages/cl/machine/machine.hpp"
#include "languages/cl/syntax/functions.hpp"
#include "languages/cl/syntax/parser.hpp"
#include "languages/cl/values/par_file.hpp"
#include "languages/common/syntax_tree.hpp"

namespace tae::cl {
namespace {

using Severity = Diagnostic::Severity;

void check_defaults(const ParameterSet& set, std::vector<Diagnostic>& faults) {
  for (const Parameter& parameter : set.all) {
    const Description& about = *parameter.about;
    if (Datum value = parameter.value;
        value.is_known() && !value.is_indirect() && !about.is_list && !about.admits(value)) {
      faults.push_back(
          {.line = about.line,
           .severity = Severity::warning,
           .text = fmt::format("{} starts as {}, and so will be asked for; allowed: {}", about.name,
                               value.written(), about.range_text())});
    }
  }
}

class ScriptChecker {
 public:
  ScriptChecker(const Script& script, bool knows_names, std::vector<Diagnostic>& faults)
      : knows_names_(knows_names), faults_(faults) {
    for (const std::string& name : own_variables().names()) declared_.insert(name);
    for (const std::string& name : script.parameters.names()) declared_.insert(name);
    gather(script.body);
    check(script.body);
    for (const auto& [name, line] : unused_)
      faults_.push_back({.line = line,
                         .severity = Severity::warning,
                         .text = fmt::format("the variable {} is never used", name)});
  }

 private:
  void gather(const Statement& statement) {
    if (statement.kind == Statement::Kind::label) labels_.insert(statement.text);
    for (const Parameter& local : statement.declared) {
      declared_.insert(local.name());
      if (local.about->is_local) unused_.emplace(local.name(), local.about->line);
    }
    for (const Statement& child : statement.children) gather(child);
  }

  void check(const Statement& statement) {
    if (statement.kind == Statement::Kind::jump && !labels_.contains(statement.text))
      add(statement, Severity::error, "there is no label " + statement.text);
    for (const Expression& expression : statement.expressions) check(statement, expression);
    for (const Command& command : statement.commands) {
      for (const Redirection& redirection : command.redirections)
        check(statement, redirection.file);
      for (const Argument& argument : command.arguments) {
        if (argument.value) check(statement, *argument.value);
      }
    }
    for (const Statement& child : statement.children) check(child);
  }

  void check(const Statement& statement, const Expression& expression) {
    for (const Expression& operand : expression.operands) check(statement, operand);
    const Reference& reference = expression.reference;
    unused_.erase(reference.name);
    if (expression.kind == Expression::Kind::variable && reference.task.empty() && knows_names_)
      check_name(statement, reference.name);
    try {
      if (expression.kind == Expression::Kind::call)
        check_call(expression.constant.text, expression.function, expression.operands.size());
    } catch (const Error& fault) {
      // IRAF looks at a call only when it reaches it, and scripts guard such calls.
      add(statement, Severity::warning, fault.text());
    }
  }

  /// Only a warning, since its package or a pset may have such a parameter.
  void check_name(const Statement& statement, const std::string& name) {
    const auto next = declared_.lower_bound(name);
    if (name.starts_with('$') || equal_folded(name, "stdin") ||
        (next != declared_.end() && next->starts_with(name)))
      return;
    const std::string hint = deserves_suggestion(faults_.size())
                                 ? suggestion(name, std::vector(declared_.begin(), declared_.end()))
                                 : "";
    add(statement, Severity::warning, fmt::format("{} is not declared here{}", name, hint));
    declared_.insert(name);
  }

  void add(const Statement& statement, Severity severity, std::string text) {
    faults_.push_back({.line = statement.line,
                       .column = statement.column,
                       .severity = severity,
                       .key = severity == Severity::error ? "CL-SYNTAX" : "",
                       .text = std::move(text)});
  }

  bool knows_names_;
  std::vector<Diagnostic>& faults_;
  std::set<std::string> declared_;
  std::set<std::string> labels_;
  std::map<std::string, int> unused_;
};

/// Makes the line an empty statement, so that those below it can be checked. Returns false if that
/// would change the shape of the script.
bool blank_out(std::string& text, std::size_t offset) {
  if (offset >= text.size()) return false;
  const std::size_t start = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
  const std::string line = text.substr(start, text.find('\n', offset) - start);
  const auto opened = std::ranges::count(line, '{') - std::ranges::count(line, '}');
  if (trim(line).size() < 2 || opened < 0 || line.find("procedure") != std::string::npos)
    return false;
  text.replace(start, line.size(),
               opened > 0 ? std::string(static_cast<std::size_t>(opened), '{') : ";");
  return true;
}

}  // namespace

std::vector<Diagnostic> check_script(const std::string& path, const std::string& text) {
  constexpr std::size_t most_faults = 20;
  std::vector<Diagnostic> faults;
  std::string mended = text;
  Script script = parse_script(mended);
  while (script.fault) {
    faults.push_back({.line = script.fault_line,
                      .column = script.fault_column,
                      .key = script.fault->key(),
                      .text = script.fault->text()});
    if (faults.size() == most_faults ||
        !blank_out(mended, script.fault->offset().value_or(mended.size())))
      return faults;
    script = parse_script(mended);
  }
  const bool has_par_file = sys::stamp_of(path.substr(0, path.rfind('.')) + ".par").has_value();
  if (script.header_fault && !has_par_file)
    faults.push_back(syntax::LineMap(mended).locate(*script.header_fault));
  const ScriptChecker checker(script, script.is_procedure && !has_par_file && faults.empty(),
                              faults);
  check_defaults(script.parameters, faults);
  return faults;
}

std::vector<Diagnostic> check_par_file(const std::string& text) {
  std::vector<Diagnostic> faults;
  try {
    check_defaults(parse_par_file(text), faults);
  } catch (const Error& fault) {
    faults.push_back(syntax::LineMap(text).locate(fault));
  }
  return faults;
}

}  // namespace tae::cl
