#include "tm/completion/lines.hpp"

#include <algorithm>
#include <utility>

#include "globals/text.hpp"
#include "tm/completion/words.hpp"
#include "tm/session/file_names.hpp"

namespace tae {
namespace {

/// A command cut off at the cursor. The grammar of TCL cannot read it: a quote or list may be open.
struct UnfinishedLine {
  std::string verb;  ///< Empty while the verb itself is being typed.
  std::string name;  ///< What stood before the `=` of the last value.
  std::string word;  ///< Without its quotes.
  std::size_t start = 0;
  std::size_t position = 0;  ///< How many arguments came before.
  bool after_named = false;  ///< One of them had a name, so that no position may follow.
  bool quoted = false;
  bool in_list = false;
  bool in_comment = false;
  std::vector<std::string> names_given;
};

class UnfinishedLineScanner {
 public:
  UnfinishedLine scan(std::string_view text) && {
    for (std::size_t i = 0; i < text.size() && !line_.in_comment; ++i) {
      if (text[i] == '"') {
        if (!in_quotes_ && i > 0 && text[i - 1] == '"') line_.word += '"';
        in_quotes_ = !in_quotes_;
        line_.quoted = true;
      } else if (in_quotes_ || !take_punctuation(text[i])) {
        line_.word += text[i];
      } else {
        line_.word.clear();
        line_.quoted = false;
        line_.start = i + 1;
      }
    }
    return std::move(line_);
  }

 private:
  bool take_punctuation(char c) {
    switch (c) {
      case '!': line_.in_comment = true; return true;
      case '=': name_value(); return true;
      case '(': line_.in_list = true; return true;
      case ')':
        line_.in_list = false;
        end_argument();
        return true;
      default:
        if (!is_blank(c) && c != ',') return false;
        if (!line_.in_list && (!line_.word.empty() || line_.quoted)) end_argument();
        return true;
    }
  }

  void name_value() {
    line_.name = line_.word.empty() ? previous_word_ : line_.word;
    line_.names_given.push_back(line_.name);
    line_.after_named = true;
  }

  void end_argument() {
    previous_word_ = line_.word;
    if (line_.verb.empty()) {
      line_.verb = line_.word;
      return;
    }
    line_.after_named = line_.after_named || line_.word.starts_with('\'');
    line_.name.clear();
    ++line_.position;
  }

  UnfinishedLine line_;
  std::string previous_word_;
  bool in_quotes_ = false;
};

/// `proc-subcommand`; a hyphen in a folder's name is not the separator.
std::pair<std::string, std::string> split_verb(const std::string& verb) {
  const auto dash = verb.find('-', verb.rfind('/') + 1);
  if (dash == std::string::npos) return {verb, ""};
  return {verb.substr(0, dash), verb.substr(dash + 1)};
}

class LineCompleter {
 public:
  LineCompleter(std::string_view text, Vocabulary& vocabulary)
      : text_(text), line_(UnfinishedLineScanner().scan(text)), vocabulary_(vocabulary) {
    found_.start = line_.start;
  }

  Completions complete() && {
    if (!line_.in_comment && !offer_substitution()) {
      line_.verb.empty() ? offer_verbs() : offer_arguments();
    }
    auto& candidates = found_.candidates;
    std::ranges::sort(candidates, {}, &Candidate::text);
    const auto repeats = std::ranges::unique(candidates, {}, &Candidate::text);
    candidates.erase(repeats.begin(), repeats.end());
    return std::move(found_);
  }

 private:
  /// Names ignore case, so they follow the case being typed.
  void offer_name(std::string_view typed, std::string_view name, std::string_view ending) {
    if (!abbreviates(typed, name)) return;
    const std::string spelling = typed != lower(typed) ? upper(name) : lower(name);
    const std::string_view mark = ending == "=" ? ending : "";
    found_.candidates.push_back({spelling + std::string(ending), spelling + std::string(mark)});
  }

  void offer_text(const std::string& text) {
    const bool is_folder = text.ends_with('/');
    const bool needs_quotes = line_.quoted ||
                              text.find_first_of(" \t,()=<>|!\"") != std::string::npos ||
                              text.starts_with('@') || text.starts_with('\'') || text == "--";
    std::string written = join(split(needs_quotes ? in_quotes(text) : text, '&'), "&&");
    if (is_folder && needs_quotes) written.pop_back();
    if (!is_folder && !line_.in_list) written += ' ';
    const auto last_part = text.size() < 2 ? 0 : text.rfind('/', text.size() - 2) + 1;
    found_.candidates.push_back({std::move(written), text.substr(last_part)});
  }

  void offer_variables(std::string_view typed, std::string_view ending) {
    found_.start = text_.size() - typed.size();
    for (const std::string& name : vocabulary_.variable_names()) offer_name(typed, name, ending);
  }

  /// The name characters that end the line.
  [[nodiscard]] std::string_view last_name() const {
    std::size_t start = text_.size();
    while (start > 0 && is_name_part(text_[start - 1])) --start;
    return text_.substr(start);
  }

  bool offer_substitution() {
    const std::string_view before = text_.substr(0, text_.size() - last_name().size());
    const bool substitutes = before.ends_with('&') && !before.ends_with("&&");
    const bool refers = before.substr(std::min(line_.start, before.size())) == "@";
    if (substitutes || refers) offer_variables(last_name(), refers ? " " : "");
    return substitutes || refers;
  }

  void offer_verbs() {
    const auto [command, subcommand] = split_verb(line_.word);
    if (command != line_.word) {
      found_.start = text_.size() - subcommand.size();
      const auto interface = vocabulary_.interface_of(command, "");
      if (!interface) return;
      for (const Subcommand& one : interface->subcommands) offer_name(subcommand, one.name, " ");
    } else if (command.find('/') != std::string::npos) {
      for (const std::string& path : complete_path(command)) {
        if (path.ends_with('/') || vocabulary_.is_proc_file(path)) offer_text(path);
      }
    } else {
      for (const std::string& name : vocabulary_.command_names()) {
        if (abbreviates(command, name)) found_.candidates.push_back({name + " ", name});
      }
    }
  }

  void offer_arguments() {
    const auto [command, subcommand] = split_verb(line_.verb);
    if (equal_folded(command, "let")) return offer_variables(last_name(), "");
    const auto interface = vocabulary_.interface_of(command, subcommand);
    if (!interface || interface->parameters.empty()) {
      for (const std::string& path : complete_path(line_.word)) offer_text(path);
      return;
    }
    const auto& parameters = interface->parameters;
    if (!line_.name.empty()) {
      const Match match = match_abbreviation(line_.name, parameters, &Variable::name);
      if (match.unique()) offer_values(*interface, parameters[match.index()].declaration());
    } else if (line_.word.starts_with('\'') && !line_.quoted) {
      offer_keywords(parameters);
    } else {
      if (!line_.in_list && !line_.quoted) offer_parameters(parameters);
      // With nothing typed, the names say more than a folder full of files.
      const bool wants_values = !line_.word.empty() || found_.candidates.empty();
      if (wants_values && !line_.after_named && line_.position < parameters.size()) {
        offer_values(*interface, parameters[line_.position].declaration());
      }
    }
  }

  void offer_parameters(std::span<const Variable> parameters) {
    for (const Variable* parameter : parameters_left(parameters, line_.names_given))
      offer_name(line_.word, parameter->name(), "=");
  }

  void offer_keywords(std::span<const Variable> parameters) {
    ++found_.start;
    for (const Variable& parameter : parameters) {
      for (const std::string& keyword : parameter.declaration().keywords()) {
        offer_name(std::string_view(line_.word).substr(1), keyword, " ");
      }
    }
  }

  void offer_values(const Interface& interface, const Declaration& parameter) {
    const bool names_variable =
        interface.kind == ProcKind::intrinsic && equal_folded(parameter.name, "variable");
    if (parameter.type == Type::name || names_variable) {
      if (!line_.quoted) offer_variables(line_.word, line_.in_list ? "" : " ");
      return;
    }
    for (const std::string& value : complete_value(parameter, line_.word)) offer_text(value);
  }

  std::string_view text_;
  UnfinishedLine line_;
  Vocabulary& vocabulary_;
  Completions found_;
};

}  // namespace

std::string Completions::common_text() const {
  if (candidates.empty()) return "";
  return std::string(common_start(candidates.front().text, candidates.back().text));
}

Completions complete_line(std::string_view line, Vocabulary& vocabulary) {
  return LineCompleter(line, vocabulary).complete();
}

}  // namespace tae
