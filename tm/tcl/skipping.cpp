#include "tm/tcl/skipping.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

Outline outline_of(Session& session, std::string& text) {
  Outline outline;
  try {
    const Head head = resolve_head(session, text);
    outline.label = head.label;
    if (const Intrinsic* const intrinsic = intrinsics_of(session).find(head))
      outline.role = intrinsic->role;
    if (outline.role == Role::if_block &&
        !trim(std::string_view(text).substr(find_condition_end(text, head.end))).empty()) {
      outline.role = Role::if_line;
    }
  } catch (const Error& error) {
    outline.fault = error;
  }
  return outline;
}

/// Whether the line has the same outline whatever is substituted into it.
bool has_fixed_outline(const std::string& text, const Outline& outline) {
  const std::size_t first = text.find('&');
  if (first == std::string::npos) return true;
  if (outline.fault) return false;
  const std::size_t head_end = parse_head(text).end;
  if (outline.role != Role::if_line) return first > head_end && outline.role != Role::if_block;
  const std::size_t condition_end = find_condition_end(text, head_end);
  return first > condition_end &&
         !trim(std::string_view(text).substr(condition_end, first - condition_end)).empty();
}

/// Reads lines without running them.
class Scanner {
 public:
  Scanner(Session& session, TclFrame& frame)
      : session_(session),
        frame_(frame),
        echoing_(is_echoing(session, frame)),
        next_(frame.next_line) {}

  /// Whether scanning again would give the same outcome and need no output.
  [[nodiscard]] bool is_repeatable() const { return all_fixed_ && !echoing_; }

  Jump find(Goal goal, std::string_view label) {
    Jump jump{.goal = goal, .label = std::string(label)};
    switch (goal) {
      case Goal::next_branch:
      case Goal::end_of_if: find_branch(goal); break;
      case Goal::end_of_proc: find_end_of_proc(); break;
      case Goal::end_of_subcommand: find_end_of_subcommand(); break;
      default: search(jump);
    }
    jump.target = next_ - 1;
    return jump;
  }

  const Outline& advance() {
    line_ = frame_.script.line(next_++);
    if (line_ == nullptr)
      throw Error("TAE-PREEOF", "the file ends while this statement looks for its end");
    const std::uint64_t generation = session_.defined_commands().generation();
    if (line_->generation != generation) frame_.script.refresh(*line_, generation);
    if (line_->outline) return *line_->outline;
    if (std::string text = line_->statement.text; keep_if_fixed(text)) return *line_->outline;
    all_fixed_ = false;
    std::string text = substituted();
    varying_ = outline_of(session_, text);
    return varying_;
  }

  void echo_line() {
    if (echoing_) echo(session_, substituted(), line_);
  }

 private:
  bool keep_if_fixed(std::string& text) {
    Outline outline = outline_of(session_, text);
    if (has_fixed_outline(text, outline)) line_->outline = std::move(outline);
    return line_->outline.has_value();
  }

  std::string substituted() {
    try {
      return substitute(frame_, line_->statement.text);
    } catch (const Error&) {
      return line_->statement.text;
    }
  }

  [[noreturn]] void fail_here(const Error& error) {
    frame_.line = line_;
    frame_.command = nullptr;
    throw Error(error.key(), error.text());
  }

  /// The role of a line within this proc. An internal proc is passed whole.
  Role role_of(const Outline& outline) {
    if (outline.fault) fail_here(*outline.fault);
    const Role role = outline.role;
    if (role == Role::header) {
      echo_line();
      find_end_of_proc();
      echo_line();
    }
    return role;
  }

  void find_end_of_proc() {
    for (int depth = 0;; echo_line()) {
      Role role = Role::other;
      while (role != Role::header && role != Role::end_proc) role = advance().role;
      depth += role == Role::header ? 1 : -1;
      if (depth < 0) return;
    }
  }

  void find_end_of_subcommand() {
    for (;;) {
      const Role role = role_of(advance());
      if (role == Role::subcommand || role == Role::end_subcommand || role == Role::body ||
          role == Role::end_proc)
        return;
    }
  }

  void find_branch(Goal goal) {
    // For each IF being skipped, from ours inwards: whether its ELSE has been seen.
    std::vector<bool> past_else{frame_.blocks.back().kind == Block::Kind::else_branch};
    for (;;) {
      const Role role = role_of(advance());
      const bool ours = past_else.size() == 1;
      if (role == Role::end_proc || (role == Role::end_if && ours)) return;
      if (role == Role::else_if || role == Role::else_branch) {
        if (ours && goal == Goal::next_branch) return;
        if (past_else.back()) {
          echo_line();
          fail_here(stray_branch(role));
        }
        past_else.back() = role == Role::else_branch;
      } else if (role == Role::if_block) {
        past_else.push_back(false);
      } else if (role == Role::end_if) {
        past_else.pop_back();
      } else if (role != Role::if_line) {
        continue;
      }
      echo_line();
    }
  }

  static bool is_sought(const Jump& jump, const std::string& label) {
    if (jump.goal == Goal::end_of_loop || label.empty()) return false;
    return equal_folded(label, jump.label) ||
           (jump.goal == Goal::label && equal_folded(label, "_DEFAULT"));
  }

  static Error no_such_label(const Jump& jump) {
    return {jump.goal == Goal::label ? "TAE-UNDLABEL" : "TAE-BADONFAIL",
            fmt::format("no line below has the label {}>; GOTO only jumps forwards", jump.label)};
  }

  void search(Jump& jump) {
    for (int depth = 0;;) {
      const Outline& outline = advance();
      if (is_sought(jump, outline.label)) return;
      const Role role = role_of(outline);
      if (role == Role::end_proc) {
        if (jump.goal == Goal::end_of_loop) return;
        echo_line();
        throw no_such_label(jump);
      }
      if (role == Role::if_block || role == Role::loop || role == Role::for_loop) {
        ++depth;
      } else if (role == Role::end_if || role == Role::end_loop || role == Role::end_for) {
        if (depth == 0 && role != Role::end_if && jump.goal == Goal::end_of_loop) return;
        if (depth == 0) jump.closers.push_back(role);
        depth = std::max(depth - 1, 0);
      } else if (role != Role::if_line) {
        continue;
      }
      echo_line();
    }
  }

  Session& session_;
  TclFrame& frame_;
  bool echoing_;
  std::size_t next_;
  Line* line_ = nullptr;
  Outline varying_;
  bool all_fixed_ = true;
};

void land(TclFrame& frame, const Jump& jump) {
  for (const Role end : jump.closers) {
    // A loop that was entered by a GOTO is not open, and another GOTO may leave it.
    const Block::Kind loop = end == Role::end_loop ? Block::Kind::loop : Block::Kind::for_loop;
    if (end == Role::end_if || (!frame.blocks.empty() && frame.blocks.back().kind == loop))
      close_block(frame, end);
  }
  frame.next_line = frame.landed_on = jump.target;
}

[[gnu::noinline]] void scan(Session& session, TclFrame& frame, Goal goal, std::string_view label) {
  constexpr std::size_t most_jumps_kept = 64;
  Scanner scanner(session, frame);
  Jump jump = scanner.find(goal, label);
  land(frame, jump);
  if (!scanner.is_repeatable()) {
    frame.reusable &= frame.place == in_body;
  } else if (frame.line->jumps.size() < most_jumps_kept) {
    frame.line->jumps.push_back(std::move(jump));
  }
}

}  // namespace

void skip(Session& session, TclFrame& frame, Goal goal, std::string_view label) {
  if (frame.line->generation == session.defined_commands().generation() &&
      (!session.may_echo() || !is_echoing(session, frame))) {
    for (const Jump& jump : frame.line->jumps) {
      if (jump.goal == goal && jump.label == label) return land(frame, jump);
    }
  }
  scan(session, frame, goal, label);
}

Role pass_line_unless(Session& session, TclFrame& frame, Role kept) {
  Scanner scanner(session, frame);
  const Role role = scanner.advance().role;
  if (role != kept) {
    scanner.echo_line();
    ++frame.next_line;
  }
  return role;
}

void require_open_block(const TclFrame& frame, Role end) {
  if (!frame.blocks.empty() && closes(end, frame.blocks.back().kind)) return;
  if (end == Role::end_loop)
    throw Error("TAE-XTRAENDLP", "END-LOOP, but the innermost open block is no LOOP");
  if (end == Role::end_for)
    throw Error("TAE-XTRAENDFOR", "END-FOR, but the innermost open block is no FOR");
  throw Error("TAE-XTRENDIF", "END-IF, but the innermost open block is no IF");
}

void close_block(TclFrame& frame, Role end) {
  require_open_block(frame, end);
  if (end == Role::end_for && frame.for_loops.back().is_round)
    throw RoundOver{frame.handling_failure,
                    frame.command != nullptr ? frame.command->intrinsic : nullptr};
  if (end == Role::end_for) frame.for_loops.pop_back();
  frame.blocks.pop_back();
}

Error stray_branch(Role role) {
  if (role == Role::else_if)
    return {"TAE-XTRELSIF", "ELSE-IF must follow the IF or ELSE-IF of a block"};
  return {"TAE-XTRAELSE", "ELSE must follow the IF or ELSE-IF of a block"};
}

}  // namespace tae
