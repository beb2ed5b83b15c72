#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "globals/arguments.hpp"
#include "pdf-parser/command_syntax.hpp"
#include "pdf-parser/expression.hpp"

namespace tae {

class TclFrame;
class Script;
class Session;
struct Intrinsic;
struct ShortcutBuilder;

/// What the executor does after a command.
enum class Flow : std::uint8_t {
  next,
  check,  ///< Run `_ONFAIL` first if `$SFI` is negative.
  leave,  ///< End the proc, or its declarations.
};

/// A statement that is compiled and ready to run, any number of times.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Throws an Error for the executor to report.
  virtual Flow run(Session& session, TclFrame& frame) = 0;
  /// The same in a busy line, without the fillings of its holes. Nothing if it must have them.
  virtual std::optional<Flow> run_unfilled(Session& /*session*/, TclFrame& /*frame*/) {
    return std::nullopt;
  }
  /// Describes itself as a shortcut, if it can be a better one than just to run.
  virtual void build_shortcut(ShortcutBuilder& /*builder*/) const {}
  /// Of a declaration that takes in only the whole default of its only variable: that one's name.
  [[nodiscard]] virtual std::string fed_variable() const { return ""; }

  /// The first `length` bytes of the statement, as they read after substitution.
  [[nodiscard]] std::string shown_text(const TclFrame& frame,
                                       std::size_t length = std::string::npos) const;

  std::string text;  ///< Empty if the statement holds no command.
  Marks marks = Marks::absent;
  const Intrinsic* intrinsic = nullptr;  ///< Null for a proc call.
  std::uint8_t places = 0;
  /// Whether an Error ends the proc at once, without `_ONFAIL`.
  bool is_fatal = false;
};

/// The compiling of one line, which may hold several commands: IF, and the one that follows it.
struct Compilation {
  Session& session;
  Script& script;
  Marks marks = Marks::absent;
  /// Cleared if the marks stand where filling them in is not the same as substituting.
  bool is_fillable = true;
  std::vector<std::size_t> numeric_holes;
  int depth = 0;
};

/// What a command is compiled from.
struct CommandSource {
  Compilation& compilation;
  std::string_view text;
  Head head;
  const Intrinsic* intrinsic = nullptr;
};

/// Never throws for bad syntax: the command then does so when it is run.
std::unique_ptr<Command> compile(Compilation& compilation, std::string text);

/// Parses the head of a statement, and first replaces a defined command in `text`.
Head resolve_head(Session& session, std::string& text);

/// Arguments whose holes, if any, are filled each time they are used.
class ArgumentTemplate {
 public:
  ArgumentTemplate(Compilation& compilation, Arguments arguments);

  /// Valid until the next call.
  const Arguments& filled(const TclFrame& frame);
  [[nodiscard]] const Arguments& marked() const { return marked_; }
  [[nodiscard]] bool has_holes() const { return has_holes_; }
  /// Whether they are the same each time: no holes, and no `@`.
  [[nodiscard]] bool is_constant() const { return !has_holes_ && !has_references_; }
  [[nodiscard]] bool has_references() const { return has_references_; }

 private:
  Arguments marked_;
  Arguments filled_;
  bool has_holes_ = false;
  bool has_references_ = false;
};

}  // namespace tae
