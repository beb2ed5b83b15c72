#include "tm/session/console.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <system_error>
#include <utility>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"
#include "system/environment.hpp"
#include "system/process_tree.hpp"
#include "system/watcher.hpp"

namespace tae {
namespace {

constexpr std::size_t buffer_bytes = std::size_t{64} << 10;

bool read_input_byte(char& byte) {
  try {
    return sys::read_up_to(STDIN_FILENO, &byte, 1) == 1;
  } catch (const std::system_error& fault) {
    throw std::system_error(fault.code(), "standard input");
  }
}

/// Takes no byte past the line's end: what follows may be meant for a program that we start.
std::optional<std::string> read_input_line() {
  std::string line;
  char byte = 0;
  while (read_input_byte(byte)) {
    if (byte == '\n') break;
    if (line.size() >= limits::text_bytes) {
      throw Error("TAE-LONGCMDLINE",
                  fmt::format("a line of input is over {} bytes", limits::text_bytes));
    }
    line += byte;
  }
  if (line.empty() && byte != '\n') return std::nullopt;
  if (line.ends_with('\r')) line.pop_back();
  return decode_text(std::move(line));
}

void flush_or_drop(Console& console) noexcept {
  try {
    console.flush();
  } catch (const Error&) {
    return;  // Those who can still report a fault have flushed already.
  }
}

}  // namespace

Console::Console(int output, int messages) : output_(output), messages_(messages) {}

Console::~Console() { flush_or_drop(*this); }

void Console::emit(int descriptor, std::string_view text) {
  if (descriptor != buffered_for_) flush();
  buffered_for_ = descriptor;
  buffer_ += text;
  buffer_ += '\n';
  if (!output_is_watched_) output_is_watched_ = sys::is_terminal(output_);
  if (buffer_.size() >= buffer_bytes || (descriptor == output_ && *output_is_watched_)) flush();
}

void Console::flush() {
  if (buffer_.empty()) return;
  try {
    sys::write_all(buffered_for_, buffer_);
    buffer_.clear();
  } catch (const std::system_error& fault) {
    buffer_.clear();
    throw Error("TAE-WRTERR", "output cannot be written: " + fault.code().message());
  }
}

void Console::record(std::string_view line) {
  log_.note_output(line);
  if (copy_) emit(copy_.get(), line);
}

void Console::print(std::string_view line) {
  if (redirection_ == nullptr) return print_unredirected(line);
  emit(redirection_->descriptor(), line);
  log_.note_output(line);
}

void Console::print_unredirected(std::string_view line) {
  emit(output_, line);
  record(line);
}

void Console::message(std::string_view text, bool to_file) {
  try {
    if (redirection_ != nullptr && to_file) emit(redirection_->descriptor(), text);
    flush();
  } catch (const Error&) {
    buffer_.clear();  // The message, which may be about this very fault, must still be seen.
  }
  if (sys::watcher != nullptr) sys::watcher->order_output();
  emit(messages_, text);
  flush_or_drop(*this);
  record(text);
  log_.note_message(text);
}

void Console::ring() {
  if (messages_ != output_ && !sys::is_terminal(messages_)) return;
  flush_or_drop(*this);
  buffered_for_ = messages_;
  buffer_ = "\a";
  flush_or_drop(*this);
}

int Console::width() const {
  constexpr int of_files = 250;
  constexpr int usual = 80;
  return redirection_ != nullptr ? of_files : sys::terminal_columns(output_).value_or(usual);
}

std::optional<std::string> Console::ask(const std::string& prompt) {
  sys::note_unrepeatable("asked for input");
  if (has_script()) {
    std::string line = next_script_line();
    print_unredirected(prompt + line);
    return line;
  }
  flush();
  if (!reader_) sys::write_all(output_, prompt);
  std::optional<std::string> line = reader_ ? reader_(prompt) : read_input_line();
  if (!reader_ && !prompt.empty() && !has_user())
    emit(output_, shows_piped_input_ ? line.value_or("") : "");
  if (line) log_.note_output(*line);
  if (line && copy_) emit(copy_.get(), prompt + *line);
  return line;
}

bool Console::has_user() const { return reader_ || sys::is_terminal(STDIN_FILENO); }

void Console::queue_script(const std::string& text, int count) {
  script_ = {.lines = split(text, '\n'), .rounds = count};
  if (script_.lines.back().empty()) script_.lines.pop_back();
}

std::string Console::next_script_line() {
  std::string line = script_.lines[script_.next++];
  if (!has_script() && --script_.rounds > 0) script_.next = 0;
  return line;
}

void Console::copy_to(sys::Descriptor file) {
  flush();
  copy_ = std::move(file);
}

Console::Redirection::Redirection(Console& console, std::string path)
    : console_(console), path_(std::move(path)), outer_(console.redirection_) {
  console.flush();
  try {
    file_ = sys::open_for_writing(path_, false);
  } catch (const std::system_error& fault) {
    throw Error("TAE-STDOOPN",
                fmt::format("output cannot go to {}: {}", path_, fault.code().message()));
  }
  console.redirection_ = this;
}

void Console::Redirection::finish() const {
  console_.flush();
  if (!sys::writes_have_succeeded(file_.get()))
    throw Error("TAE-WRTERR", fmt::format("{} cannot be written: {}", path_, std::strerror(errno)));
}

Console::Redirection::~Redirection() {
  flush_or_drop(console_);
  console_.redirection_ = outer_;
}

void Console::pass_on(Stream stream, std::string_view text) {
  if (text.empty()) return;
  flush();
  if (stream == Stream::messages && sys::watcher != nullptr) sys::watcher->order_output();
  const bool is_redirected = stream == Stream::redirected && redirection_ != nullptr;
  buffered_for_ = is_redirected ? redirection_->descriptor()
                                : (stream == Stream::messages ? messages_ : output_);
  buffer_ = text;
  flush();
  if (!log_.is_open() && !copy_) return;
  for (const std::string& line :
       split(text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0)), '\n'))
    is_redirected ? log_.note_output(line) : record(line);
}

bool Console::mixes_streams() const {
  struct stat output{};
  struct stat messages{};
  return ::fstat(output_, &output) == 0 && ::fstat(messages_, &messages) == 0 &&
         output.st_dev == messages.st_dev && output.st_ino == messages.st_ino;
}

void Console::divert(int output, int messages) {
  sys::redirect_streams(output);
  if (::dup2(messages, STDERR_FILENO) < 0) sys::throw_errno("dup2");
  messages_ = messages_ == output_ ? STDOUT_FILENO : STDERR_FILENO;
  output_ = STDOUT_FILENO;
  output_is_watched_ = false;
  reader_ = {};
  script_ = {};
  log_ = {};
  copy_.close();
}

}  // namespace tae
