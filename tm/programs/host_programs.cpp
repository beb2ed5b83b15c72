// USH and EXEC: programs that know nothing of the monitor.

#include <fmt/core.h>

#include <string>
#include <vector>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/signals.hpp"
#include "tm/programs/exchange.hpp"
#include "tm/programs/failures.hpp"
#include "tm/programs/run_process.hpp"
#include "tm/programs/tools.hpp"
#include "tm/reuse/steps.hpp"

namespace tae {
namespace {

/// As in a shell, Ctrl-C is the child's to act on. The monitor does so once the child has ended.
sys::Ending run_to_end(sys::Launch launch) {
  launch.search_path = true;
  hide_outer_link(launch);
  try {
    return sys::Process(launch).wait();
  } catch (const std::system_error& fault) {
    throw start_failure(launch, fault);
  }
}

/// `text` inside a shell's double quotes. Its own quotes are escaped, so that they reach the inner
/// shell, except within a command substitution, where the outer shell reads them.
std::string in_shell_quotes(std::string_view text) {
  std::string quoted = "\"";
  int parentheses = 0;
  bool in_backticks = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\' && i + 1 < text.size()) quoted += text[i++];
    if (c == '`') in_backticks = !in_backticks;
    if (c == '(' && (parentheses > 0 || quoted.ends_with('$')) && !quoted.ends_with("\\$"))
      ++parentheses;
    if (c == ')' && parentheses > 0) --parentheses;
    if (c == '"' && parentheses == 0 && !in_backticks) quoted += '\\';
    quoted += text[i];
  }
  return quoted + '"';
}

/// Procedures count on the original's way, in which `sh` expands the text once before `$SHELL`
/// sees it. Where that could change nothing, it is skipped.
std::vector<std::string> shell_arguments(std::string_view text) {
  std::string shell = sys::environment("SHELL").value_or("");
  if (shell.empty()) shell = "sh";
  if (text.empty()) return {shell, "-i"};
  if (text.find_first_of("$`\\") == std::string_view::npos) return {shell, "-c", std::string(text)};
  return {"/bin/sh", "-c", R"(exec "${SHELL:-sh}" -c )" + in_shell_quotes(text), "sh"};
}

/// Takes the word that `rest` starts with. Quotes keep blanks in it, and `""` in quotes is one.
std::string take_exec_word(std::string_view& rest) {
  std::string word;
  bool quoted = false;
  for (; !rest.empty() && (quoted || !is_blank(rest.front())); rest.remove_prefix(1)) {
    if (quoted && rest.starts_with("\"\"")) {
      rest.remove_prefix(1);
      word += '"';
    } else if (rest.front() == '"') {
      quoted = !quoted;
    } else {
      word += rest.front();
    }
  }
  if (quoted) throw Error("TAE-FMTERR", "a quote is not closed in " + shortened(word));
  return word;
}

void append_exec_values(std::vector<std::string>& arguments, const Variable& variable) {
  if (variable.value().is_unset())
    throw Error("TAE-NOVALUE", fmt::format("{} has no value", variable.name()));
  for (std::string& word : variable.words()) arguments.push_back(std::move(word));
}

void run_into(Session& session, sys::Launch launch, Variable& variable) {
  std::string text;
  run_words(session, launch, [&](std::string_view more) {
    if (text.append(more).size() > limits::text_bytes)
      throw Error("TAE-LONGSTR",
                  fmt::format("{} prints too much for INTO; allowed: {} MB. STDOUT has no limit",
                              launch.arguments.front(), limits::text_bytes >> 20U));
  });
  Value lines = Value::null();
  if (!text.empty()) {
    if (text.ends_with('\n')) text.pop_back();
    for (std::string& line : split(text, '\n')) {
      if (line.ends_with('\r')) line.pop_back();
      lines.append(line.empty() ? Scalar(line) : convert_word(variable.declaration(), line));
    }
  }
  variable.assign(std::move(lines), session.checks(Source::assignment));
}

}  // namespace

std::vector<std::string> exec_arguments(Frame& frame, std::string_view rest) {
  std::vector<std::string> arguments;
  while (!(rest = trim(rest)).empty()) {
    const bool is_reference = rest.front() == '@';
    const std::string word = take_exec_word(rest);
    if (is_reference) {
      append_exec_values(arguments, frame.variable(word.substr(1)));
    } else {
      arguments.push_back(arguments.empty() ? sys::expand_path(word) : word);
    }
  }
  if (arguments.empty())
    throw Error("TAE-MISPAR", "EXEC needs a program, as in: EXEC ls -l @files");
  return arguments;
}

namespace {

void run_in_shell(Session& session, std::string_view text) {
  if (text.ends_with('\\'))
    throw Error("TAE-INVSHL", "a shell command cannot end in a backslash; continue a line with +");
  const sys::Ending ending = run_to_end({.arguments = shell_arguments(text)});
  if (text.empty()) sys::take_interrupt();  // It belonged to the interactive shell.
  if (sys::interrupt_pending()) session.handle_interrupt();
  if (!ending.succeeded())
    session.report({"TAE-ABNSHELL", describe_ending("the shell command", ending)});
  // Procedures test for the original's key, which is the status from wait(2) in octal.
  session.set_status(ending.succeeded() ? 1 : -1,
                     fmt::format("{:o}", ending.code << 8 | ending.signal));
}

void run_with_output(Session& session, const std::vector<std::string>& arguments,
                     const ExecOutput& output) {
  if (!output.variable.empty())
    return run_into(session, {.arguments = arguments}, session.frame().variable(output.variable));
  std::optional<Console::Redirection> redirection;
  if (!output.file.empty()) redirection.emplace(session.console(), sys::expand_home(output.file));
  run_words(session, {.arguments = arguments});
  if (redirection) redirection->finish();
}

std::string shell_line_of(std::span<const std::string> words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_word(word);
  return line;
}

}  // namespace

void run_shell_command(Session& session, std::string_view text) {
  text = trim(text);
  if (text.empty()) sys::note_unrepeatable("started a shell");
  if (!session.modes().reuses || text.empty()) return run_in_shell(session, text);
  const std::string line = shell_line_of(shell_arguments(text));
  reuse::steps_of(session).run({.command = "ush " + std::string(text),
                                .script = line,
                                .identity = "ush " + line,
                                .starts_programs = true},
                               [&] { run_in_shell(session, text); });
}

void run_program(Session& session, std::string_view words, const ExecOutput& output) {
  const std::vector<std::string> arguments = exec_arguments(session.frame(), words);
  if (!session.modes().reuses) return run_with_output(session, arguments, output);
  const std::string line =
      shell_line_of(arguments) + (output.file.empty() ? "" : " > " + shell_word(output.file));
  reuse::Step step{
      .command = line, .script = line, .identity = "exec " + line, .starts_programs = true};
  if (!output.variable.empty()) {
    step.variables = {&session.frame().variable(output.variable)};
    const Declaration& into = step.variables.front()->declaration();
    step.identity += fmt::format("\n{} {} {} {}", declared_type_name(into), describe_count(into),
                                 describe_valid(into), into.max_length);
  }
  reuse::steps_of(session).run(step, [&] { run_with_output(session, arguments, output); });
}

}  // namespace tae
