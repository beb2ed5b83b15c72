#pragma once

#include <cstdint>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "system/file.hpp"
#include "tm/session/session_log.hpp"

namespace tae {

/// All that a session prints or reads from its user, and the copies that it keeps of it.
class Console {
 public:
  /// Shows a prompt and returns one line; nothing at the end of input.
  using LineReader = std::function<std::optional<std::string>(const std::string& prompt)>;

  /// Messages go to the descriptor `messages`, and all else to `output`.
  Console(int output, int messages);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  /// One line of output, to the file of the STDOUT qualifier if there is one.
  void print(std::string_view line);
  /// One line on standard output, whatever the STDOUT qualifier says.
  void print_unredirected(std::string_view line);
  /// A message of one or more lines, also copied to the STDOUT file unless `to_file` is false.
  void message(std::string_view text, bool to_file = true);
  /// Where text that another process has printed in our place is to go.
  enum class Stream : std::uint8_t { output, messages, redirected };
  void pass_on(Stream stream, std::string_view text);
  /// Whether output and messages go to one place, so that their order matters.
  [[nodiscard]] bool mixes_streams() const;
  /// In a copy of this process: uses these descriptors from now on, and leaves logs and the user to
  /// the original.
  void divert(int output, int messages);
  /// Rings the bell on a terminal and, as the original does, among messages that are mixed with
  /// output.
  void ring();
  /// Output is buffered unless it goes to a terminal. Call this before anything else may write.
  void flush();
  /// For output that someone may be following, as a job's log.
  void flush_each_line() { output_is_watched_ = true; }
  /// How many columns output should fit.
  [[nodiscard]] int width() const;

  /// Reads from a queued script, else the line reader, else standard input.
  std::optional<std::string> ask(const std::string& prompt);
  /// Makes a line that comes from a pipe or file appear after its prompt.
  void show_piped_input() { shows_piped_input_ = true; }
  /// Only a session with a user at a terminal has a line reader.
  void set_line_reader(LineReader reader) { reader_ = std::move(reader); }
  /// Who keeps the history of commands, and the way to add one that the user did not type.
  void set_history_keeper(std::function<void(const std::string&)> keeper) {
    history_keeper_ = std::move(keeper);
  }
  void remember(const std::string& command) const {
    if (history_keeper_) history_keeper_(command);
  }
  /// Whether a user could answer a question again after a mistake.
  [[nodiscard]] bool has_user() const;
  /// Makes the lines of `text` the next input, `count` times over.
  void queue_script(const std::string& text, int count);
  [[nodiscard]] bool has_script() const { return script_.next < script_.lines.size(); }

  SessionLog& log() { return log_; }
  /// Copies what reaches the terminal to a file from now on; an empty descriptor ends that.
  void copy_to(sys::Descriptor file);
  [[nodiscard]] bool is_copied() const { return static_cast<bool>(copy_); }

  /// Sends output to a file while it lives.
  class Redirection {
   public:
    /// Empties the file. Throws TAE-STDOOPN.
    Redirection(Console& console, std::string path);
    Redirection(const Redirection&) = delete;
    Redirection& operator=(const Redirection&) = delete;
    ~Redirection();

    /// Throws TAE-WRTERR unless the file has all of the output.
    void finish() const;

    [[nodiscard]] const std::string& path() const { return path_; }
    /// Open for appending, so that a process may write to the file too.
    [[nodiscard]] int descriptor() const { return file_.get(); }

   private:
    Console& console_;
    std::string path_;
    sys::Descriptor file_;
    const Redirection* outer_;
  };
  /// Null if output is not redirected.
  [[nodiscard]] const Redirection* redirection() const { return redirection_; }

 private:
  struct Script {
    std::vector<std::string> lines;
    std::size_t next = 0;
    int rounds = 0;
  };

  void emit(int descriptor, std::string_view text);
  void record(std::string_view line);
  std::string next_script_line();

  int output_;
  int messages_;
  std::optional<bool> output_is_watched_;
  bool shows_piped_input_ = false;
  std::string buffer_;
  int buffered_for_ = -1;
  const Redirection* redirection_ = nullptr;
  LineReader reader_;
  std::function<void(const std::string&)> history_keeper_;
  Script script_;
  SessionLog log_;
  sys::Descriptor copy_;
};

}  // namespace tae
