#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <new>
#include <utility>

#include "globals/text.hpp"
#include "tm/cli/command.hpp"
#include "tm/cli/flag_parser.hpp"
#include "tm/cli/logon.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/cli/usage.hpp"
#include "tm/prompt/command_mode.hpp"

namespace tae::cli {
namespace {

int run_one_line(const Invocation& invocation, const std::string& line) {
  return with_session(settings_for(invocation), [&](Session& session) { session.execute(line); });
}

int converse(Settings settings, LocalLogon local) {
  return with_session(std::move(settings), [&](Session& session) {
    log_on(session, local);
    run_command_mode(session);
    log_off(session);
  });
}

Command command_named(const std::string& name) {
  std::vector<std::string> names;
  for (Command& command : commands()) {
    if (command.name == name) return std::move(command);
    names.emplace_back(command.name);
  }
  for (Command& command : hidden_commands()) {
    if (command.name == name) return std::move(command);
  }
  const std::string hint = suggestion(name, names);
  throw UsageError(
      fmt::format("there is no command {}{}", shortened(name),
                  hint.empty() ? "; to run a proc: tae run " + shortened(name) : hint));
}

/// `outer` holds the flags before the command's name, and then all the other words.
int dispatch(const Invocation& outer) {
  const Command command = command_named(outer.operands.front());
  Invocation invocation =
      parse_flags(std::span(outer.operands).subspan(1), command.flags,
                  command.takes_keywords ? FlagPlace::among_keywords : FlagPlace::anywhere);
  for (const auto& [flag, values] : outer.flags) {
    auto& all = invocation.flags[flag];
    all.insert(all.begin(), values.begin(), values.end());
  }
  const std::size_t count = invocation.operands.size();
  if (invocation.has("--help") && (count == 0 || !command.explains_operands)) {
    print(command_usage(command));
    return exit_success;
  }
  if (count < command.min_operands || count > command.max_operands) {
    throw UsageError(fmt::format("too {} words; usage: tae {} {}",
                                 count < command.min_operands ? "few" : "many", command.name,
                                 command.operands));
  }
  return command.run(invocation);
}

int tae_main(std::span<const std::string> words) {
  // Scripts call this form in loops, so it does without the flag parser.
  if (words.size() == 2 && words[0] == "-c") return run_one_line({}, words[1]);

  const Invocation invocation = parse_flags(words, program_flags(), FlagPlace::before_operands);
  if (invocation.has("--version")) {
    print("tae " TAE_VERSION "\n");
    return exit_success;
  }
  if (invocation.has("--help") && invocation.operands.empty()) {
    print(program_usage());
    return exit_success;
  }
  if (const auto lines = invocation.values("-c"); !lines.empty()) {
    if (lines.size() > 1 || !invocation.operands.empty()) {
      throw UsageError("-c takes one command line, in quotes, and nothing may follow it");
    }
    return run_one_line(invocation, lines.front());
  }
  if (!invocation.operands.empty()) return dispatch(invocation);
  return converse(settings_for(invocation), LocalLogon::if_allowed);
}

int taetm_main(std::span<const std::string> words) {
  Settings settings = settings_for({});
  settings.messages = settings.output;
  settings.conventions = {.original_rules = true, .original_dialogue = true};
  const bool with_logon = !words.empty() && equal_folded(words.front(), "-s");
  if (with_logon) words = words.subspan(1);
  if (words.empty()) return converse(std::move(settings), LocalLogon::always);
  return with_session(std::move(settings), [&](Session& session) {
    session.modes().trusts_folder = true;
    if (with_logon) log_on(session, LocalLogon::always);
    session.execute(join(words, " "));
  });
}

int complain(const std::string& text, int status) {
  std::fputs((printable(text) + '\n').c_str(), stderr);
  return status;
}

}  // namespace
}  // namespace tae::cli

int main(int argc, char** argv) {
  using namespace tae::cli;
  try {
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    return argc > 0 && tae::base_name(argv[0]) == "taetm" ? taetm_main(words) : tae_main(words);
  } catch (const UsageError& error) {
    return complain(fmt::format("tae: {}\nSee `tae --help`.", error.what()), exit_usage);
  } catch (const tae::Error& error) {
    return complain(fmt::format("[{}] {}", error.key(), error.text()), exit_failure);
  } catch (const std::bad_alloc&) {
    return complain("tae: out of memory", exit_failure);
  } catch (const std::exception& fault) {
    return complain(fmt::format("tae: {}", fault.what()), exit_failure);
  }
}
