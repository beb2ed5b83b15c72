#include "tm/cli/shell/shell_line.hpp"

#include <utility>

#include "globals/text.hpp"

namespace tae::cli {
namespace {

bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

class ShellLineReader {
 public:
  explicit ShellLineReader(Quoting quoting) : quoting_(quoting) {}

  ShellLine read(std::string_view text) && {
    for (const char c : text) take(c);
    if (!line_.words.empty()) line_.words.erase(line_.words.begin());
    return std::move(line_);
  }

 private:
  void take(char c) {
    const char quote = line_.open_quote;
    if (std::exchange(line_.open_escape, false)) {
      take_escaped(c);
    } else if (c == '\\' && (quote != '\'' || quoting_ == Quoting::fish)) {
      line_.open_escape = true;
    } else if (quote != 0 ? c == quote : is_among(c, "'\"")) {
      line_.open_quote = quote != 0 ? '\0' : c;
      in_word_ = true;
    } else if (quote == 0 && is_among(c, "<>")) {
      if (line_.typed == "2") in_word_ = false;
      end_word();
      line_.redirects = true;
    } else if (quote == 0 && is_blank(c)) {
      end_word();
    } else {
      add(c);
    }
  }

  void take_escaped(char c) {
    if (c == '\n') return;
    const char quote = line_.open_quote;
    if (quote != 0 && !is_among(c, quote == '"' ? "\"\\$`" : "'\\")) add('\\');
    add(c);
  }

  void add(char c) {
    line_.typed += c;
    in_word_ = true;
  }

  void end_word() {
    std::string word = std::exchange(line_.typed, {});
    if (std::exchange(in_word_, false) && !std::exchange(line_.redirects, false))
      line_.words.push_back(std::move(word));
  }

  Quoting quoting_;
  ShellLine line_;
  bool in_word_ = false;
};

}  // namespace

ShellLine read_shell_line(std::string_view text, Quoting quoting) {
  return ShellLineReader(quoting).read(text);
}

std::string bash_continuation(std::string_view text, char open_quote) {
  std::string written;
  for (const char c : text) {
    const bool must_leave_quotes = open_quote == '\'' ? c == '\'' : open_quote == '"' && c == '!';
    if (must_leave_quotes) {
      written += {open_quote, '\\', c, open_quote};
      continue;
    }
    if (open_quote != '\'' && is_among(c, open_quote == 0 ? " !\"#$&'()*;<>?[\\]^`{|}~" : "\"\\$`"))
      written += '\\';
    written += c;
  }
  return written;
}

}  // namespace tae::cli
