#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "globals/text.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/literal_arguments.hpp"
#include "tm/cli/monitor.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/proc_lookup.hpp"
#include "tm/prompt/session_vocabulary.hpp"
#include "tm/tcl/call.hpp"

namespace tae::cli {
namespace {

/// The NAME parameters that were left out, and the variables that they stand for.
class Results {
 public:
  explicit Results(std::span<Variable> parameters) {
    for (Variable& parameter : parameters) {
      if (parameter.type() != Type::name || !parameter.is_default()) continue;
      // A default target is kept, because it has the type that the proc expects.
      if (parameter.target() == nullptr) {
        parameter.refer_to(variables_.emplace_back(Variable::open(parameter.name())));
      }
      parameters_.push_back(&parameter);
    }
  }

  void print_to(Console& console) const {
    for (const Variable* parameter : parameters_) {
      const Value& value = parameter->resolved().value();
      if (value.is_unset()) continue;
      std::vector<std::string> texts;
      for (const Scalar& element : value.elements()) texts.push_back(plain_text(element));
      console.print(lower(parameter->name()) + '=' + (value.is_null() ? "--" : join(texts, ",")));
    }
  }

 private:
  std::deque<Variable> variables_;
  std::vector<const Variable*> parameters_;
};

void append_arguments(std::string& command, std::span<const Variable> parameters,
                      const std::string& prefix) {
  for (const Variable& parameter : parameters) {
    if (parameter.type() == Type::name) continue;
    const std::string name = prefix + lower(parameter.name());
    command += fmt::format(" {}={}", name, argument_text(parameter.value()));
    append_arguments(command, parameter.qualifiers(), name + '.');
  }
}

/// The call as a line of TCL.
std::string command_text(const std::string& name, Call& call) {
  const auto is_plain = [](char c) { return is_name_part(c) || c == '/' || c == '.'; };
  std::string command = std::ranges::all_of(name, is_plain) ? name : in_quotes(name);
  if (!call.frame().subcommand.empty()) command += '-' + lower(call.frame().subcommand);
  append_arguments(command, call.parameters(), "");
  return join(split(command, '&'), "&&");
}

void run_named_proc(Session& session, const Invocation& invocation) {
  const auto [name, subcommand] = proc_name_in(session, invocation.operands.front());
  if (session.library().find(name) == nullptr && intrinsic_interface(session, name, "")) {
    throw Error(
        "TAE-NOPROC",
        fmt::format("{} is a command of TCL, not a proc; use: tae -c '{} ...'", upper(name), name));
  }
  const bool dry = invocation.has("--dry-run");
  const RunOptions options{.restore = invocation.value("--restore").value_or(""),
                           .run_type = dry ? RunType::check_only : RunType::here};
  Call call(session, find_proc(session, name), subcommand);
  call.bind(literal_arguments(std::span(invocation.operands).subspan(1), call.parameters()),
            options);
  const Results results(call.parameters());
  call.run(options);
  if (dry) {
    session.console().print(command_text(name, call));
  } else if (session.sfi() > 0) {
    results.print_to(session.console());
  }
}

int run_or_explain(const Invocation& invocation) {
  return with_session(settings_for(invocation), [&](Session& session) {
    if (!invocation.has("--help")) return run_named_proc(session, invocation);
    print(description_text(describe_proc(session, invocation.operands.front()), Detail::brief));
  });
}

}  // namespace

Command run_command() {
  return {
      .name = "run",
      .summary = "Run a proc; each word is one value. `tae run PROC --help` explains the proc",
      .operands = "PROC [VALUE...] [NAME=VALUE...]",
      .min_operands = 1,
      .max_operands = Command::any_number,
      .flags = {{"--restore", "FILE", "Start from the values in a save file"},
                {"--dry-run", "", "Check the values and print the command, without running it"}},
      .explains_operands = true,
      .run = run_or_explain};
}

}  // namespace tae::cli
