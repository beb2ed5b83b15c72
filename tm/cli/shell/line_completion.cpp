#include "tm/cli/shell/line_completion.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "globals/text.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/assembly/assembly.hpp"
#include "tm/cli/sessions.hpp"
#include "tm/cli/shell/proc_completion.hpp"
#include "tm/history/run_log.hpp"
#include "tm/jobs/store.hpp"

namespace tae::cli {
namespace {

/// The newest are the ones wanted, and a list of thousands helps nobody.
constexpr std::size_t most_numbers_offered = 50;

/// What the finished words of a line have said. Unlike `parse_flags`, it refuses nothing.
struct LineSoFar {
  std::optional<Command> command;
  std::vector<Flag> flags;  ///< Those that may come next.
  Invocation invocation;
  std::optional<Flag> awaiting;  ///< The last word, if its value is to come.
  bool flags_ended = false;

  explicit LineSoFar(std::span<const std::string> words) {
    allow(program_flags());
    for (const std::string& word : words) take(word);
  }

  void take(const std::string& word) {
    if (awaiting) {
      // The shell has not expanded `~` and `$VAR` yet.
      invocation.flags[awaiting->name].push_back(sys::expand_path(word));
      awaiting.reset();
    } else if (!flags_ended && word == "--") {
      flags_ended = true;
    } else if (is_flag(word)) {
      if (const auto start = take_flag(word)) take(word.substr(*start));
    } else if (command) {
      invocation.operands.push_back(word);
    } else {
      const std::vector<Command> all = commands();
      const auto found = std::ranges::find(all, word, &Command::name);
      command = found != all.end() ? *found : Command{};
      allow(command->flags);
    }
  }

  [[nodiscard]] bool is_flag(std::string_view word) const {
    return !flags_ended && word.starts_with('-') &&
           (word.size() == 1 || (!is_digit(word[1]) && word[1] != '.'));
  }

  /// Returns where the value starts, in `--flag=value` or `-Lvalue`.
  std::optional<std::size_t> take_flag(std::string_view word) {
    const bool is_long = word.starts_with("--");
    const std::string_view name = word.substr(0, is_long ? word.find('=') : 2);
    const auto flag = std::ranges::find_if(
        flags, [&](const Flag& one) { return one.name == name || one.alias == name; });
    if (flag == flags.end() || flag->value.empty()) return std::nullopt;
    awaiting = *flag;
    if (name == word) return std::nullopt;
    return name.size() + (is_long ? 1 : 0);
  }

  void allow(std::span<const Flag> own) {
    flags.assign(own.begin(), own.end());
    flags.insert(flags.end(), common_flags().begin(), common_flags().end());
  }
};

/// A word of a command's usage, without its brackets.
struct Placeholder {
  std::string word;
  bool repeats = false;

  [[nodiscard]] bool is_literal() const { return word == lower(word); }
  [[nodiscard]] bool admits(const std::string& operand) const {
    return !is_literal() || std::ranges::count(split(word, '|'), operand) > 0;
  }
};

std::vector<std::vector<Placeholder>> forms_in(std::string_view usage) {
  std::vector<std::vector<Placeholder>> forms(1);
  for (std::string& word : split(usage, ' ')) {
    std::erase_if(word, [](char c) { return c == '[' || c == ']'; });
    const bool repeats = word.ends_with("...");
    if (word == "|") {
      forms.emplace_back();
    } else {
      forms.back().push_back({word.substr(0, word.size() - (repeats ? 3 : 0)), repeats});
    }
  }
  return forms;
}

void offer_job_ids(WordCompleter& completer) {
  const jobs::Store store;
  std::vector<int> ids = store.ids();
  std::erase_if(ids, [&](int id) { return !std::to_string(id).starts_with(completer.rest()); });
  for (const int id : std::span(ids).last(std::min(ids.size(), most_numbers_offered))) {
    try {
      if (const auto job = store.read(id)) completer.text(std::to_string(id), job->name);
    } catch (const std::exception&) {
      completer.text(std::to_string(id), "a damaged record");
    }
  }
}

void offer_run_numbers(WordCompleter& completer) {
  std::vector<history::Run> runs = history::RunLog().read(1000);
  std::erase_if(runs, [&](const history::Run& run) {
    return !std::to_string(run.number).starts_with(completer.rest());
  });
  for (const history::Run& run : std::span(runs).last(std::min(runs.size(), most_numbers_offered)))
    completer.text(std::to_string(run.number), shortened(run.proc + ' ' + join(run.values, " ")));
}

/// `position` is that of the first operand that the placeholder stands for.
void offer_for(WordCompleter& completer, Session& session, const Placeholder& placeholder,
               std::span<const std::string> operands = {}, std::size_t position = 0) {
  const std::string& word = placeholder.word;
  if (placeholder.is_literal()) {
    for (const std::string& choice : split(word, '|')) completer.text(choice);
  } else if (word == "PROC") {
    offer_procs(completer, session);
  } else if (word.ends_with("VALUE") && !operands.empty()) {
    offer_arguments(completer, session, operands.front(), operands.subspan(position),
                    word == "VALUE" ? ValueForms::any : ValueForms::named);
  } else if (word.starts_with("FILE") || word == "PATH" || word == "TABLE") {
    completer.paths(word.substr(std::min(word.find('.'), word.size())));
  } else if (word == "DIR") {
    completer.folders();
  } else if (word == "ID") {
    offer_job_ids(completer);
  } else if (word == "RUN") {
    offer_run_numbers(completer);
  } else if (word == "MENU") {
    for (const Library::Entry& entry : session.library().list(".mdf")) completer.name(entry.name);
    if (completer.empty()) completer.paths(".mdf");
  } else if (word == "TOPIC") {
    offer_topics(completer, session);
  } else if (word == "PARAMETER" && !operands.empty()) {
    offer_parameter_names(completer, session, operands.front());
  }
}

void offer_operands(WordCompleter& completer, Session& session, std::string_view usage,
                    std::span<const std::string> operands) {
  for (const std::vector<Placeholder>& form : forms_in(usage)) {
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (i == operands.size() || form[i].repeats) {
        offer_for(completer, session, form[i], operands, i);
        break;
      }
      if (!form[i].admits(operands[i])) break;
    }
  }
}

}  // namespace

std::vector<WordCandidate> complete_shell_line(const ShellLine& line) {
  LineSoFar so_far(line.words);
  const sys::Descriptor nowhere = sys::open_for_writing("/dev/null", true);
  Settings settings = settings_for(so_far.invocation);
  settings.output = settings.messages = nowhere.get();
  Session session(monitor_assembly(), std::move(settings));

  WordCompleter completer(line.typed);
  if (line.redirects) {
    completer.paths();
  } else if (so_far.awaiting) {
    offer_for(completer, session, {std::string(so_far.awaiting->value)});
  } else if (so_far.is_flag(line.typed)) {
    for (const Flag& flag : so_far.flags) {
      completer.text(flag.name, flag.help);
      if (flag.alias.starts_with("--")) completer.text(flag.alias, flag.help);
    }
    if (const auto start = so_far.take_flag(line.typed); start && so_far.awaiting) {
      completer.pass(*start);
      offer_for(completer, session, {std::string(so_far.awaiting->value)});
    }
  } else if (so_far.command) {
    offer_operands(completer, session, so_far.command->operands, so_far.invocation.operands);
  } else {
    for (const Command& command : commands()) completer.text(command.name, command.summary);
  }
  return std::move(completer).take();
}

}  // namespace tae::cli
