#include <fmt/core.h>

#include <array>
#include <optional>

#include "languages/observing/grammar.hpp"
#include "languages/observing/slips.hpp"

namespace tae::observing {
namespace {

constexpr auto keywords = std::to_array<std::string_view>(
    {"angle",    "break",    "catalog", "date",         "def",        "default",   "double",
     "else",     "elseif",   "enddef",  "enddefault",   "endfor",     "endfunc",   "endfunction",
     "endif",    "endpgm",   "endproc", "endprocedure", "endprogram", "endset",    "endsystem",
     "endwhile", "external", "for",     "func",         "function",   "if",        "int",
     "null",     "of",       "pause",   "pgm",          "proc",       "procedure", "program",
     "real",     "repeat",   "resume",  "return",       "set",        "short",     "show",
     "string",   "system",   "time",    "until",        "while"});
static_assert(std::ranges::is_sorted(keywords));

std::string_view leading_name(std::string_view text) {
  const auto* const end = std::ranges::find_if_not(
      text, [](char c) { return is_name_part(c) || c == '#' || c == '@' || c == '?'; });
  return {text.begin(), end};
}

/// Why a statement makes no sense from `offset` on.
Error syntax_fault(std::string_view text, std::size_t start, std::size_t offset) {
  const std::string_view line = text.substr(start, text.find('\n', offset) - start);
  const std::string_view rest = trim(line.substr(offset - start));
  const std::string_view word = leading_name(rest);
  const auto fault = [&](const std::string& why) { return Error("OBS-SYNTAX", why, offset); };
  if (offset == text.size() && line.rfind("/*") != std::string::npos) {
    return {"OBS-SYNTAX", "this comment is never closed", start + line.rfind("/*")};
  }
  if (text.substr(offset).starts_with('\x1B'))
    return fault("a terminal's colour code stands here; save the file as plain text");
  if (rest.starts_with('"')) return fault("a string stands in single quotes");
  if (rest.empty() && std::ranges::count(line, '\'') % 2 == 1)
    return fault("the line ends inside a string");
  if (rest.empty() && std::ranges::count(line, '(') > std::ranges::count(line, ')'))
    return fault("a ) is missing; a line goes on only after , or \\");
  if (rest.empty()) return fault("the statement is incomplete; a line goes on only after , or \\");
  if (is_keyword(word)) return fault(fmt::format("the keyword {} cannot stand here", word));
  if (static_cast<unsigned char>(rest.front()) > '~')
    return fault("only ASCII may stand outside strings and comments: " + shortened(rest, 20));
  return fault("cannot understand: " + shortened(rest, 40));
}

class Parser {
 public:
  Parser(std::string_view text, std::vector<Error>& faults) : text_(text), faults_(faults) {}

  std::vector<Syntax> read_all() {
    while (skip_gap()) {
      const std::size_t start = offset_;
      try {
        read_statement();
      } catch (Error& too_deep) {
        faults_.push_back(std::move(too_deep));
        state_.depth = 0;
        state_.nodes = {{Kind::broken, text_.substr(start, 0)}};
        skip_statement(start);
      }
      Syntax& line = state_.nodes.front();
      if (line.kind == Kind::broken || is_broken(line))
        line.text = text_.substr(start, offset_ - start);
      note_scope(lines_.emplace_back(std::move(line)));
      state_.nodes.clear();
    }
    return std::move(lines_);
  }

 private:
  bool skip_gap() {
    syntax::parse<grammar::Gap>(text_, offset_, state_);
    return offset_ < text_.size();
  }

  void skip_statement(std::size_t from) {
    offset_ = from;
    if (text_.substr(from, text_.find('\n', from) - from).find("/*") != std::string::npos &&
        text_.find("*/", from) == std::string::npos) {
      offset_ = text_.size();
    }
    syntax::parse<grammar::RestOfStatement>(text_, offset_, state_);
  }

  void read_statement() {
    const std::size_t start = offset_;
    const std::string first_word = lower(leading_name(text_.substr(start)));
    // A default that was left open ends with its block.
    if (first_word.starts_with("end") && !first_word.starts_with("enddef") &&
        is_keyword(first_word))
      is_in_defaults_ = false;
    const bool matches = is_in_defaults_
                             ? syntax::parse<grammar::InDefaults>(text_, offset_, state_)
                             : syntax::parse<grammar::Statement>(text_, offset_, state_);
    if (matches && !is_broken(state_.nodes.front())) return;
    const auto farthest = static_cast<std::size_t>(state_.farthest - text_.data());
    const std::optional<Slip> slip =
        find_slip(text_.substr(start, text_.find('\n', farthest) - start), farthest - start);
    faults_.push_back(slip ? Error("OBS-SYNTAX", std::string(slip->advice), start + slip->offset)
                           : syntax_fault(text_, start, farthest));
    if (!matches) state_.nodes = {{Kind::broken, text_.substr(start, 0)}};
    skip_statement(start);
    if (slip && slip->is_comment)
      offset_ = std::min(text_.find('\n', start + slip->offset), text_.size());
    if (slip && slip->meant != Kind::broken) {
      state_.nodes = {{slip->meant, text_.substr(start, 0), {{Kind::broken}}}};
    } else if ((first_word == "def" && !slip) || first_word == "default") {
      state_.nodes = {{Kind::defaults, text_.substr(start, 0), {{Kind::broken}}}};
    } else if (first_word == "set" && !is_in_defaults_) {
      skip_members();
    }
  }

  /// The fault in a set's declaration has been reported; its other lines would only repeat it.
  void skip_members() {
    while (skip_gap()) {
      const std::string_view word = leading_name(text_.substr(offset_));
      if (is_keyword(word) && !equal_folded(word, "endset")) return;
      skip_statement(offset_);
    }
  }

  void note_scope(const Syntax& line) {
    if (line.kind == Kind::defaults) is_in_defaults_ = true;
    if (line.kind == Kind::end_defaults) is_in_defaults_ = false;
    if (line.kind >= Kind::program && line.kind <= Kind::function) is_in_block_ = true;
    if (line.kind == Kind::set && state_.sets.insert(lower(line[0].text)).second && is_in_block_)
      local_sets_.push_back(lower(line[0].text));
    if (line.kind >= Kind::end_program && line.kind <= Kind::end_function) {
      for (const std::string& name : std::exchange(local_sets_, {})) state_.sets.erase(name);
      is_in_block_ = false;
    }
  }

  std::string_view text_;
  std::vector<Error>& faults_;
  std::size_t offset_ = 0;
  grammar::State state_;
  std::vector<Syntax> lines_;
  std::vector<std::string> local_sets_;
  bool is_in_block_ = false;
  bool is_in_defaults_ = false;
};

}  // namespace

bool is_keyword(std::string_view word) { return std::ranges::binary_search(keywords, lower(word)); }

bool grammar::IsUnreserved::holds(const State& /*state*/, std::string_view rest) {
  return !is_keyword(leading_name(rest));
}

std::vector<Syntax> parse_statements(std::string_view text, std::vector<Error>& faults) {
  return Parser(text, faults).read_all();
}

}  // namespace tae::observing
