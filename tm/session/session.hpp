#pragma once

#include <unistd.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <typeindex>
#include <unordered_map>
#include <vector>

#include "globals/binding.hpp"
#include "globals/error.hpp"
#include "tm/session/assembly.hpp"
#include "tm/session/console.hpp"
#include "tm/session/conventions.hpp"
#include "tm/session/defined_commands.hpp"
#include "tm/session/file_names.hpp"
#include "tm/session/frame.hpp"
#include "tm/session/global_table.hpp"
#include "tm/session/library.hpp"
#include "tm/session/usage.hpp"

namespace tae {

struct Diagnostics;

struct Settings {
  std::vector<std::string> libraries;  ///< From `-L` and `TAE_PATH`.
  std::string stock_library;           ///< The procs that we ship.
  int output = STDOUT_FILENO;
  int messages = STDERR_FILENO;
  Conventions conventions;
};

// These unwind the running procs. None is an Error, since nothing is left to say.
/// A fault that was reported where it happened; `$SFI` is set.
struct Reported {};
/// STOP. It ends at the command that the user gave.
struct Stop {};
/// ABORT after an interrupt. It ends there too, or at a proc that has a second `_ONFAIL`.
struct Abort {};
/// EXIT or LOGOFF, after the logoff proc has run. Whoever owns the session catches it.
struct SessionEnd {
  int status = 0;
};

/// What ENABLE, DISABLE and their kin switch.
struct Modes {
  bool host_commands = true;
  bool interrupts = true;
  bool pass_through = false;
  bool logging_off = false;
  bool menus = false;  ///< Menu mode is on, or will be when the running proc ends.
  bool menus_shown = false;
  bool menus_closed = false;
  bool attended = false;         ///< A user types the commands.
  bool trusts_folder = false;    ///< Logon procs may come from the current folder unasked.
  bool records_runs = false;     ///< Top-level procs go into the history.
  bool reuses = false;           ///< Finished work is skipped.
  bool reports_reuse = true;     ///< Each top-level step ends with a line that counts them.
  std::int64_t run_number = 0;   ///< In the history, of the top-level proc that is running.
  int job = 0;                   ///< Of which this session is a part, if any.
  bool is_round = false;         ///< This process is one round of a FOR-PARALLEL.
  bool process_running = false;  ///< Only one may be, at a time.
};

enum class InterruptState : std::uint8_t { none, waiting, resume, abort };

/// One run of the monitor: its variables, libraries, output and running procs.
class Session {
 public:
  Session(const Assembly& assembly, Settings settings);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  [[nodiscard]] const Conventions& conventions() const { return conventions_; }
  Console& console() { return console_; }
  GlobalTable& globals() { return globals_; }
  FileNames& file_names() { return file_names_; }
  Library& library() { return library_; }
  DefinedCommands& defined_commands() { return defined_commands_; }

  Modes& modes() { return modes_; }
  Usage& usage() { return usage_; }

  [[nodiscard]] const Assembly& assembly() const { return assembly_; }

  /// What a floor above keeps for each session, under a type of its own. It is made when it is
  /// first wanted, from the session if it takes one. Only who can name the type can reach it.
  template <class T>
  T& state() {
    std::shared_ptr<void>& held = states_[typeid(T)];
    if constexpr (std::is_constructible_v<T, Session&>) {
      if (!held) held = std::make_shared<T>(*this);
    } else {
      if (!held) held = std::make_shared<T>();
    }
    return *static_cast<T*>(held.get());
  }

  /// Runs one command as if typed at the prompt, in the current frame: no comments or continuation,
  /// but `&` is substituted. Faults are reported and set `$SFI`. Only SessionEnd is thrown, unless
  /// a proc is running, which Stop and Abort then unwind too.
  void execute(std::string_view command);
  /// Does `action` with the same handling of faults.
  void attempt(const std::function<void()>& action);
  /// Does `action`, and throws the first fault that it would have reported.
  void quietly(const std::function<void()>& action);
  /// Asks the user for a line. Files may have changed by the time it comes.
  std::optional<std::string> ask(const std::string& prompt);

  // Status.
  [[nodiscard]] int sfi() const {
    const auto* const status = globals_.sfi().value().single<std::int32_t>();
    return status != nullptr ? *status : -1;
  }
  [[nodiscard]] std::string skey() const;
  void set_status(int sfi, std::string_view skey);
  void reset_status() {
    globals_.sfi().reset();
    globals_.skey().reset();
    explained_ = false;
  }
  /// Gives the status in a line without a key, if it is a failure and no message has been shown
  /// since it was last reset.
  void explain_failure();

  // Messages.
  /// Shows the fault with its place and the chain of callers, and makes `$SFI` -1.
  void report(const Error& error);
  /// Shows each on a line of its own, as a compiler would, and makes `$SFI` -1.
  void report_all(const Diagnostics& faults);
  /// Shows the text with its key, and sets `$SKEY` only.
  void notify(std::string_view key, std::string_view text);
  /// Shows a proc's own message, and sets nothing. With a blank key it is plain output.
  /// A process writes to the STDOUT file itself, and so passes false for `to_file`.
  void show_message(std::string_view key, std::string_view text, bool to_file = true);
  /// The key of the last message shown.
  [[nodiscard]] const std::string& last_key() const { return last_key_; }

  [[nodiscard]] const std::string& last_message() const { return last_message_; }

  // Frames.
  Frame& frame() { return *frames_.back(); }
  Frame& top_frame() { return *top_; }
  /// Every frame in use, the current one last.
  [[nodiscard]] const std::vector<Frame*>& frames() const { return frames_; }
  /// Makes a frame the current one while it lives.
  class Entered {
   public:
    Entered(Session& session, Frame& frame) : session_(session) {
      session.frames_.push_back(&frame);
    }
    Entered(const Entered&) = delete;
    Entered& operator=(const Entered&) = delete;
    ~Entered() { session_.frames_.pop_back(); }

   private:
    Session& session_;
  };

  [[nodiscard]] Checks checks(Source source) const {
    return {source, !globals_.is_on(Switch::no_valid_checks), conventions_.decimals()};
  }
  /// For binding arguments that were written in `frame`.
  Caller caller(Frame& frame);

  /// A number that this session gives out only once.
  std::uint64_t next_serial() { return ++serial_; }

  /// The frame's `names_stamp`, which is given it if need be.
  std::uint64_t names_stamp(Frame& frame) {
    return frame.names_stamp != 0 ? frame.names_stamp : frame.names_stamp = next_serial();
  }
  /// Whether `$ECHO` might ask for anything. Cheap enough for every statement.
  bool may_echo() { return globals_.echo().revision() != silent_revision_ && update_echo(); }
  /// The first letter of `$ECHO`'s element for a level.
  [[nodiscard]] char echo_mode(int level) const;

  /// Acts on a pending Ctrl-C, by offering the interrupt prompt. Throws Abort unless the user goes
  /// on.
  void handle_interrupt();
  /// Sets the status of an aborted proc, and throws Abort.
  [[noreturn]] void abort_procs();
  InterruptState& interrupt_state() { return interrupt_state_; }

 private:
  bool continue_after_interrupt();
  bool update_echo();
  void deliver(std::string_view key, const std::string& text, bool to_file);

  const Assembly& assembly_;
  Conventions conventions_;
  Console console_;
  GlobalTable globals_;
  FileNames file_names_;

  std::unordered_map<std::type_index, std::shared_ptr<void>> states_;  // Procs may use them.
  Library library_;
  DefinedCommands defined_commands_;
  Modes modes_;
  Usage usage_;

  std::vector<Error>* held_faults_ = nullptr;

  std::unique_ptr<Frame> top_;
  std::vector<Frame*> frames_;

  std::uint64_t silent_revision_ = 0;
  std::uint64_t serial_ = 0;
  InterruptState interrupt_state_ = InterruptState::none;
  std::string last_key_;
  std::string last_message_;

  bool explained_ = false;
};

}  // namespace tae
