#include <fmt/core.h>

#include <array>
#include <utility>

#include "globals/text.hpp"
#include "languages/common/source_file.hpp"
#include "system/environment.hpp"
#include "tm/cli/commands.hpp"
#include "tm/cli/output.hpp"
#include "tm/cli/shell/line_completion.hpp"
#include "tm/session/file_names.hpp"

namespace tae::cli {
namespace {

int print_completion_script(const Invocation& invocation) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 3> scripts{
      {{"bash", "bash-completion/completions/tae"},
       {"zsh", "zsh/site-functions/_tae"},
       {"fish", "fish/vendor_completions.d/tae.fish"}}};
  for (const auto& [shell, file] : scripts) {
    if (shell != invocation.operands.front()) continue;
    print(
        read_source_file(sys::installation_prefix() + "/share/" + std::string(file), "TAE-OPNRD"));
    return exit_success;
  }
  throw UsageError(fmt::format("there is no completion for {}; allowed: bash, zsh, fish",
                               shortened(invocation.operands.front())));
}

/// bash replaces only `piece`, the end of the word after `=`, `:` or an open quote, and takes the
/// answer as it is. So each answer is that piece as typed, and then the rest, quoted.
std::string bash_answer(const WordCandidate& offer, const ShellLine& line, std::string_view piece) {
  if (line.open_escape && piece.ends_with('\\')) piece.remove_suffix(1);
  std::string answer =
      std::string(piece) + bash_continuation(offer.word.substr(line.typed.size()), line.open_quote);
  // Readline closes the quote, unless the answer seems to have done so.
  if (line.open_quote != 0 && answer.ends_with(line.open_quote)) answer += line.open_quote;
  return answer;
}

std::string answer_for(std::string_view shell, const WordCandidate& offer, const ShellLine& line,
                       std::string_view piece) {
  const std::string_view ending = offer.is_whole() ? "whole" : "part";
  if (shell == "bash") return fmt::format("{} {}", ending, bash_answer(offer, line, piece));
  if (shell == "bash-list") return fmt::format("{} {}", ending, offer.word.substr(offer.head));
  if (shell == "fish") return offer.word + '\t' + offer.note;
  return fmt::format("{}\t{}\t{}\t{}", ending, offer.word.substr(0, offer.head),
                     offer.word.substr(offer.head), offer.note);
}

int print_offers(const Invocation& invocation) {
  const std::vector<std::string>& operands = invocation.operands;
  const std::string& shell = operands[0];
  const ShellLine line =
      read_shell_line(operands[1], shell == "fish" ? Quoting::fish : Quoting::posix);
  std::string text;
  for (const WordCandidate& offer : complete_shell_line(line))
    text += answer_for(shell, offer, line, operands.size() > 2 ? operands[2] : "") + '\n';
  print(text);
  return exit_success;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "Print the script that gives a shell Tab completion for tae",
          .operands = "bash|zsh|fish",
          .min_operands = 1,
          .max_operands = 1,
          .run = print_completion_script};
}

Command complete_command() {
  return {.name = "complete",
          .summary = "Answer a completion script, with a line for each way to finish LINE",
          .operands = "bash|bash-list|zsh|fish LINE [PIECE]",
          .min_operands = 2,
          .max_operands = 3,
          .run = print_offers};
}

}  // namespace tae::cli
