// Branches, loops and jumps.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "system/signals.hpp"
#include "tm/commands/commands.hpp"
#include "tm/tcl/evaluator.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/shortcut_builder.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {
namespace {

class Condition {
 public:
  /// From the end of the head to `end`.
  Condition(const CommandSource& source, std::size_t end) {
    try {
      expression_ =
          parse_expression(source.text.substr(0, end), source.head.end, source.compilation.marks);
      link(source.compilation, expression_);
    } catch (const Error& error) {
      source.compilation.is_fillable = false;
      fault_ = error;
    }
  }

  [[nodiscard]] std::optional<term::Number<term::Integer>> term(ShortcutBuilder& builder) const {
    return fault_ ? std::nullopt : builder.terms.integer(expression_);
  }

  /// For the condition of an IF or ELSE-IF that opens a branch.
  void build_shortcut(ShortcutBuilder& builder, Shortcut::Action action) const {
    Shortcut& shortcut = builder.shortcut;
    shortcut.integer = term(builder);
    if (shortcut.integer) shortcut.action = action;
    shortcut.target = builder.target(Goal::next_branch);
    shortcut.end_of_if = builder.target(Goal::end_of_if);
  }

  bool holds(Session& session, TclFrame& frame) const {
    if (fault_) throw Error(*fault_);
    return Evaluator(session, frame).is_true(expression_);
  }

 private:
  Expression expression_;
  std::optional<Error> fault_;  // A condition that cannot matter may be malformed.
};

void branch(Session& session, TclFrame& frame, bool taken) {
  frame.blocks.back().kind = taken ? Block::Kind::taken_if : Block::Kind::untaken_if;
  if (!taken) skip(session, frame, Goal::next_branch);
}

class BlockIf final : public Command {
 public:
  BlockIf(const CommandSource& source, std::size_t end) : condition_(source, end) {}

  Flow run(Session& session, TclFrame& frame) override {
    const bool taken = condition_.holds(session, frame);
    frame.blocks.push_back({Block::Kind::untaken_if, frame.next_line});
    branch(session, frame, taken);
    return Flow::next;
  }
  void build_shortcut(ShortcutBuilder& builder) const override {
    condition_.build_shortcut(builder, Shortcut::Action::begin_if);
  }

 private:
  Condition condition_;
};

/// The rest of the line starts again as a command of its own, substitution and echo included.
class OneLineIf final : public Command {
 public:
  OneLineIf(const CommandSource& source, std::size_t end)
      : condition_(source, end), rest_(source.text.substr(end)) {
    Compilation& compilation = source.compilation;
    if (++compilation.depth > limits::nesting) {
      throw Error("TAE-MAXNEST", fmt::format("this line holds more than {} IFs", limits::nesting));
    }
    if (rest_.find('&') == std::string::npos) {
      then_ = compile(compilation, rest_);
    } else {
      compilation.is_fillable = false;
    }
  }

  Flow run(Session& session, TclFrame& frame) override {
    if (!condition_.holds(session, frame)) return Flow::next;
    return then_ ? perform(session, frame, *then_) : run_text(session, frame, rest_);
  }

  void build_shortcut(ShortcutBuilder& builder) const override {
    if (builder.shortcut.guard) return;  // A second IF on the line is left to run in full.
    builder.shortcut.guard = condition_.term(builder);
    if (!builder.shortcut.guard) return;
    if (then_) builder.build(*then_);
    // If the condition is false the holes are not used, but substituting them must still be
    // harmless.
    if (const LineTemplate* const holes = builder.line.pattern.get()) {
      builder.shortcut.guard = term::Number<term::Integer>::computed(
          [holes, condition = *builder.shortcut.guard](TclFrame& frame) {
            return holes->is_harmless(frame) ? condition(frame) : term::declined<term::Integer>;
          });
    }
  }

 private:
  Condition condition_;
  std::string rest_;
  std::unique_ptr<Command> then_;
};

std::unique_ptr<Command> compile_if(const CommandSource& source) {
  const std::size_t end = find_condition_end(source.text, source.head.end);
  if (trim(source.text.substr(end)).empty()) return std::make_unique<BlockIf>(source, end);
  return std::make_unique<OneLineIf>(source, end);
}

/// Returns whether no branch of the innermost IF has run yet.
bool is_untaken(const TclFrame& frame, Role role) {
  if (!frame.blocks.empty()) {
    if (frame.blocks.back().kind == Block::Kind::untaken_if) return true;
    if (frame.blocks.back().kind == Block::Kind::taken_if) return false;
  }
  throw stray_branch(role);
}

class ElseIf final : public Command {
 public:
  explicit ElseIf(const CommandSource& source) : condition_(source, source.text.size()) {}

  Flow run(Session& session, TclFrame& frame) override {
    if (is_untaken(frame, Role::else_if)) {
      branch(session, frame, condition_.holds(session, frame));
    } else {
      skip(session, frame, Goal::end_of_if);
    }
    return Flow::next;
  }
  void build_shortcut(ShortcutBuilder& builder) const override {
    condition_.build_shortcut(builder, Shortcut::Action::else_if);
  }

 private:
  Condition condition_;
};

/// A command that is one word, and too frequent to go through binding.
template <void (*Act)(Session&, TclFrame&), void (*Shorten)(ShortcutBuilder&)>
class WordCommand final : public Command {
 public:
  explicit WordCommand(const CommandSource& source) {
    if (const std::string_view rest = trim(source.text.substr(source.head.end)); !rest.empty()) {
      throw Error("TAE-UNEXCH", fmt::format("nothing may follow {}", source.intrinsic->title()),
                  source.text.size() - rest.size());
    }
  }

  Flow run(Session& session, TclFrame& frame) override {
    Act(session, frame);
    return Flow::next;
  }
  void build_shortcut(ShortcutBuilder& builder) const override { Shorten(builder); }
};

template <Shortcut::Action Action>
void shorten_to(ShortcutBuilder& builder) {
  builder.shortcut.action = Action;
  builder.shortcut.end_of_if = builder.target(Goal::end_of_if);
}

void shorten_next(ShortcutBuilder& builder) {
  builder.follow(builder.jump(Goal::end_of_loop), Shortcut::Action::next_round);
}

/// It goes one line further than NEXT, and closes the loop.
void shorten_break(ShortcutBuilder& builder) {
  const Jump* const jump = builder.jump(Goal::end_of_loop);
  if (jump == nullptr) return;
  const std::optional<Outline>& end = builder.frame.script.line(jump->target)->outline;
  if (!end || end->role == Role::end_proc) return;
  builder.follow(jump, Shortcut::Action::leave_loop);
  builder.shortcut.closers.push_back(end->role);
}

void begin_else(Session& session, TclFrame& frame) {
  const bool runs = is_untaken(frame, Role::else_branch);
  frame.blocks.back().kind = Block::Kind::else_branch;
  if (!runs) skip(session, frame, Goal::end_of_if);
}

void end_if(Session& /*session*/, TclFrame& frame) { close_block(frame, Role::end_if); }

void begin_loop(Session& /*session*/, TclFrame& frame) {
  frame.blocks.push_back({Block::Kind::loop, frame.next_line});
}

void repeat(Session& session, TclFrame& frame) {
  frame.next_line = frame.blocks.back().start;
  if (sys::interrupt_pending()) session.handle_interrupt();
}

void end_loop(Session& session, TclFrame& frame) {
  require_open_block(frame, Role::end_loop);
  repeat(session, frame);
}

void end_for(Session& session, TclFrame& frame) {
  require_open_block(frame, Role::end_for);
  ForLoop& loop = frame.for_loops.back();
  if (loop.next == loop.size()) return close_block(frame, Role::end_for);
  frame.variable(loop.slot).assign(loop.at(loop.next++), session.checks(Source::assignment));
  repeat(session, frame);
}

void next_round(Session& session, TclFrame& frame) {
  const auto is_loop = [](const Block& block) { return block.kind >= Block::Kind::loop; };
  if (std::none_of(frame.blocks.rbegin(), frame.blocks.rend(), is_loop)) {
    throw Error("TAE-BADESC", "BREAK and NEXT must stand inside a LOOP or FOR");
  }
  skip(session, frame, Goal::end_of_loop);
}

void break_loop(Session& session, TclFrame& frame) {
  next_round(session, frame);
  // A loop that is never closed is reported by the END-PROC that the skip has reached.
  const Role end = pass_line_unless(session, frame, Role::end_proc);
  if (end != Role::end_proc) close_block(frame, end);
}

void go_to(Invocation& call) {
  skip(call.session, call.frame, call.frame.handling_failure ? Goal::handler_label : Goal::label,
       call.value("LABEL").string());
}

void return_from_proc(Invocation& call) {
  GlobalTable& globals = call.session.globals();
  if (const Value& sfi = call.parameters[0].value(); sfi.count() > 0) globals.sfi().store(sfi);
  if (const Value& skey = call.parameters[1].value(); skey.count() > 0) globals.skey().store(skey);
  call.flow = Flow::leave;
}

void stop_procs(Invocation& /*call*/) { throw Stop{}; }

void go_on(Invocation& call) {
  InterruptState& state = call.session.interrupt_state();
  if (state == InterruptState::waiting && call.frame.level == 0) state = InterruptState::resume;
}

constexpr Intrinsic block_command(std::string_view name, std::string_view subcommand, Role role,
                                  std::unique_ptr<Command> (*compiler)(const CommandSource&),
                                  unsigned traits = 0) {
  return {.name = name,
          .subcommand = subcommand,
          .places = in_body,
          .traits = traits | fatal,
          .compiler = compiler,
          .role = role};
}

}  // namespace

std::span<const Intrinsic> flow_commands() {
  using Action = Shortcut::Action;
  constexpr unsigned handles_failure = keeps_status | in_onfail;
  static constexpr std::array commands{
      block_command("IF", "", Role::if_block, compile_if),
      block_command("ELSE", "", Role::else_branch,
                    make_command<WordCommand<begin_else, shorten_to<Action::begin_else>>>),
      block_command("ELSE", "IF", Role::else_if, make_command<ElseIf>),
      block_command("END", "IF", Role::end_if,
                    make_command<WordCommand<end_if, shorten_to<Action::end_if>>>),
      block_command("LOOP", "", Role::loop,
                    make_command<WordCommand<begin_loop, shorten_to<Action::begin_loop>>>),
      block_command("END", "LOOP", Role::end_loop,
                    make_command<WordCommand<end_loop, shorten_to<Action::end_loop>>>),
      block_command("END", "FOR", Role::end_for,
                    make_command<WordCommand<end_for, shorten_to<Action::end_for>>>),
      block_command("BREAK", "", Role::other, make_command<WordCommand<break_loop, shorten_break>>,
                    in_onfail),
      block_command("NEXT", "", Role::other, make_command<WordCommand<next_round, shorten_next>>,
                    in_onfail),
      Intrinsic{"GOTO", "", in_body, handles_failure | fatal | jumps, "LABEL", go_to},
      Intrinsic{"RETURN", "", in_body, handles_failure, "$SFI integer 0:1 --; $SKEY string 0:1 --",
                return_from_proc},
      Intrinsic{"STOP", "", in_body, handles_failure, "", stop_procs},
      Intrinsic{"CONTinue", "", anywhere, handles_failure | idle_in_body, "", go_on},
  };
  return commands;
}

}  // namespace tae
