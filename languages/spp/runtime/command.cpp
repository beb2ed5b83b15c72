#include "languages/spp/runtime/command.hpp"

#include "globals/text.hpp"
#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

void skip_blanks(std::string_view& text) {
  while (!text.empty() && (is_blank(text.front()) || text.starts_with("\\\n")))
    text.remove_prefix(1);
}

bool take_mark(std::string_view& text, char mark) {
  const bool is_there = text.starts_with(mark);
  if (is_there) text.remove_prefix(1);
  return is_there;
}

std::string take_quoted(std::string_view& text) {
  const char quote = text.front();
  std::string value;
  text.remove_prefix(1);
  while (!take_mark(text, quote)) {
    if (text.empty()) throw Failure{bad_command, "A string in the command has no closing quote"};
    const char next = text.front();
    text.remove_prefix(1);
    if (next == '\\' && take_mark(text, '\n')) continue;
    value += next == '\\' ? iraf::take_escape(text).value_or('\\') : next;
  }
  return value;
}

/// `prefix` is what stood before the arrow: a stream's number, and T or B for its type.
void redirect(std::string_view prefix, std::string_view& text) {
  const bool is_input = take_mark(text, '<');
  const bool appends = !is_input && take_mark(text, '>') && take_mark(text, '>');
  const std::string file = take_word(text);
  const std::size_t number = !prefix.empty() && is_digit(prefix[0])
                                 ? static_cast<std::size_t>(prefix[0] - '0')
                             : is_input ? std::size_t{std_in}
                                        : std::size_t{std_out};
  std::shared_ptr<Stream>& stream = process().streams[number];
  // `$` says that the CL has redirected its own end.
  if (file != "$") {
    if (number < std_in || file.empty())
      throw Failure{bad_command, "A redirection needs a stream from 3 to 9 and a file"};
    stream = open_file(file,
                       is_input  ? read_only
                       : appends ? append
                                 : new_file,
                       prefix.ends_with('B') ? binary_file : text_file);
  }
  if (stream) stream->is_redirected = true;
}

bool is_stream_prefix(std::string_view word) {
  return word.size() <= 2 && word.find_first_not_of("0123456789TB") == std::string_view::npos;
}

void apply_file(const std::string& name) {
  const auto file = open_file(name, read_only, text_file);
  for (std::string line; file->read_line(line); line.clear()) apply_arguments(line, false);
}

}  // namespace

std::string take_word(std::string_view& text, std::string_view stops) {
  skip_blanks(text);
  if (text.starts_with('"') || text.starts_with('\'')) return take_quoted(text);
  std::string word;
  for (; !text.empty() && !is_blank(text.front()) && !text.starts_with("\\\n") &&
         stops.find(text.front()) == std::string_view::npos;
       text.remove_prefix(1))
    word += text.front();
  return word;
}

void apply_arguments(std::string_view text, bool may_name_files) {
  auto& parameters = process().parameters;
  for (skip_blanks(text); !text.empty() && !text.starts_with('#'); skip_blanks(text)) {
    const std::string word = take_word(text, "=<>");
    if ((text.starts_with('<') || text.starts_with('>')) && is_stream_prefix(word)) {
      redirect(word, text);
      continue;
    }
    // In `a= b=1` the first value is empty, but in `a = 1` it is not.
    const bool is_spaced = !text.starts_with('=');
    skip_blanks(text);
    if (take_mark(text, '=')) {
      const bool is_empty =
          !is_spaced && (text.empty() || is_blank(text.front()) || text.starts_with("\\\n"));
      parameters[word] = is_empty ? "" : take_word(text);
    } else if (word.ends_with('+') || word.ends_with('-')) {
      parameters[word.substr(0, word.size() - 1)] = word.ends_with('+') ? "yes" : "no";
    } else if (word.starts_with('@') && may_name_files) {
      apply_file(word.substr(1));
    } else {
      throw Failure{bad_command, "Argument '" + word + "' is not name=value, name+ or name-"};
    }
  }
}

std::string command_of(std::span<char* const> words) {
  std::string command;
  for (const std::string_view word : words) {
    const std::size_t start = word.find('=') + 1;
    const std::string_view value = word.substr(start);
    const bool is_quoted = value.starts_with('"') || value.starts_with('\'');
    if (start > 1 && !is_quoted && word.find(' ') >= start) {
      command.append(word.substr(0, start)).append(quoted_text(value));
    } else {
      command += word;
    }
    command += ' ';
  }
  return command;
}

}  // namespace tae::spp::runtime
