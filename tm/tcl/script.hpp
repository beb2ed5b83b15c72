#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "pdf-parser/statements.hpp"
#include "tm/session/proc.hpp"
#include "tm/tcl/command.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/line_template.hpp"
#include "tm/tcl/shortcut_graph.hpp"
#include "tm/tcl/tcl_frame.hpp"

namespace tae {

/// What a line means to those who skip over it.
struct Outline {
  std::string label;
  Role role = Role::other;
  std::optional<Error> fault;  ///< One that counts even on a skipped line.
};

/// What a skip looks for.
enum class Goal : std::uint8_t {
  next_branch,
  end_of_if,
  end_of_loop,
  label,
  handler_label,
  end_of_proc,
  end_of_subcommand
};

/// The outcome of a skip from some line.
struct Jump {
  Goal goal = Goal::next_branch;
  std::string label;
  std::size_t target = 0;
  std::vector<Role> closers;  ///< The ends of open blocks that it passes.
};

/// A statement, with all that has been worked out about it so far.
struct Line {
  Statement statement;
  /// The generation of defined commands for which the rest holds; 0 before the first use.
  std::uint64_t generation = 0;
  std::unique_ptr<Command> command;       ///< If it has no `&`.
  std::unique_ptr<LineTemplate> pattern;  ///< If it has.
  std::optional<Outline> outline;         ///< If substitution cannot change that.
  std::vector<Jump> jumps;
  std::uint64_t full_runs = 0;  ///< Those that no shortcut did.
};

/// Frames of one proc and subcommand whose declarations have run, ready for the next call.
struct FramePool {
  std::uint64_t serial = 0;  ///< Tells this pool from any that had its address before.
  std::uint64_t stamp = 0;

  std::size_t internals = 0;
  std::vector<std::unique_ptr<TclFrame>> idle;
};

/// A proc in a PDF: the whole file, or an internal proc within it.
class PdfProc final : public Proc {
 public:
  PdfProc(Script& script, std::size_t first_line, std::string own_name);

  std::unique_ptr<Frame> declare(Session& session, const std::string& subcommand,
                                 Purpose purpose) override;
  void run(Session& session, Frame& frame) override;
  void recycle(std::unique_ptr<Frame> frame) override;
  std::string help_file(Session& session, const Frame& frame) override;
  /// A frame for a call from the current one, if its declarations need not run. Its locals have
  /// their defaults again, but its parameters do not.
  std::unique_ptr<TclFrame> take_idle(Session& session, const std::string& subcommand);
  static void put_back(std::unique_ptr<TclFrame> frame);

 private:
  std::unique_ptr<TclFrame> run_declarations(Session& session, const std::string& subcommand,
                                             Purpose purpose, FramePool* pool);

  Script& script_;
  std::size_t first_line_;
  FramePool plain_pool_;
  std::map<std::string, FramePool> pools_;  // By the subcommand as it was typed.
};

/// Where the help of the PDF at `path` is, whose header gives HELP= as `help`.
std::string help_file_beside(Session& session, const std::string& path, const std::string& help);

/// A PDF in memory. Its statements are read, and then compiled, only when they are reached.
class Script final : public ProcFile {
 public:
  Script(std::string path, std::string text);

  /// Null past the end of the file.
  Line* line(std::size_t index) {
    return index < lines_.size() ? lines_[index].get() : read_up_to(index);
  }
  /// Drops what was worked out under other defined commands.
  void refresh(Line& line, std::uint64_t generation);

  /// Null unless it has any that hold for those defined commands.
  [[nodiscard]] ShortcutGraph* shortcuts(std::uint64_t generation) const {
    return graph_ && graph_->generation == generation ? graph_.get() : nullptr;
  }
  void set_shortcut(std::size_t index, std::uint64_t generation,
                    std::unique_ptr<Shortcut> shortcut);

  /// The last text of `_ONFAIL` that was run, if it has no `&`.
  struct Handler {
    std::string text;
    std::uint64_t generation = 0;
    std::shared_ptr<Command> command;
    bool is_idle = false;  ///< It has run, and is CONTINUE.
  };
  Handler handler;

  /// The file's own proc, under the name by which a command calls it: `_PROC` keeps its case.
  Proc& proc(std::string_view called) override;
  Proc& internal_proc(std::size_t first_line, const std::string& name);

  /// Each name that the file uses has a number, under which a frame remembers its variable.
  std::size_t slot_for(const std::string& name);
  [[nodiscard]] std::size_t slot_count() const { return names_.size(); }
  /// What a slot holds until its variable is known.
  Variable unknown{{.type = Type::name, .intrinsic = true}};
  [[nodiscard]] const std::string& name_in(std::size_t slot) const { return names_[slot]; }

 private:
  Line* read_up_to(std::size_t index);
  void end_use() override;

  StatementReader reader_;
  std::vector<std::unique_ptr<Line>> lines_;
  std::unique_ptr<ShortcutGraph> graph_;
  // These may still be running, further up the stack.
  std::vector<Line> retired_;
  std::vector<std::unique_ptr<ShortcutGraph>> retired_graphs_;
  std::map<std::pair<std::size_t, std::string>, PdfProc> procs_;
  std::unordered_map<std::string, std::size_t> slots_;
  std::vector<std::string> names_;
};

}  // namespace tae
