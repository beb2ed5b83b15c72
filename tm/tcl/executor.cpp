#include "tm/tcl/executor.hpp"

#include <fmt/core.h>

#include <bit>
#include <new>
#include <system_error>
#include <utility>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/premises.hpp"
#include "tm/tcl/shortcut_builder.hpp"

namespace tae {
namespace {

[[gnu::cold]] Flow fail(Session& session, const Error& error, bool is_fatal) {
  session.report(error);
  return is_fatal ? Flow::leave : Flow::check;
}

[[gnu::cold]] void echo_command(Session& session, TclFrame& frame, const Command& command,
                                const Line* line) {
  if (!command.text.empty() && is_echoing(session, frame))
    echo(session, command.shown_text(frame), line);
}

/// Reports what `run` throws.
template <class Result>
Result reporting(Session& session, const Command& command, const auto& run) {
  try {
    return run();
  } catch (const Error& error) {
    return fail(session, error, command.is_fatal);
  } catch (const Reported&) {
    return Flow::check;
  } catch (const std::system_error& fault) {
    return fail(session, {"TAE-HOSTERR", fault.what()}, false);
  } catch (const std::bad_alloc&) {
    return fail(session, {"TAE-MEMOVR", "there is not enough memory for this command"}, true);
  }
}

Flow run_command(Session& session, TclFrame& frame, Command& command) {
  frame.command = &command;
  if ((command.places & frame.place) == 0)
    return fail(session, misplaced(command.intrinsic, frame.place), true);
  return reporting<Flow>(session, command, [&] { return command.run(session, frame); });
}

Flow perform_line(Session& session, TclFrame& frame, Command& command) {
  if (session.may_echo()) echo_command(session, frame, command, frame.line);
  return run_command(session, frame, command);
}

std::unique_ptr<Command> compile_plain(Session& session, TclFrame& frame, std::string text) {
  Compilation compilation{.session = session, .script = frame.script};
  return compile(compilation, std::move(text));
}

Flow run_template(Session& session, TclFrame& frame, Line& line) {
  // A line that ends a skip was first read while skipping, where substitution fails in silence.
  const bool was_skipped_to =
      std::exchange(frame.landed_on, TclFrame::no_line) + 1 == frame.next_line;
  std::shared_ptr<Command> parsed_anew;
  Command* command = nullptr;
  try {
    command = line.pattern->fill(frame);
    if (command == nullptr) parsed_anew = line.pattern->recompile(session, frame);
  } catch (const Error& error) {
    frame.command = nullptr;
    frame.reusable &= frame.place == in_body;
    if (!was_skipped_to) return fail(session, error, true);
    parsed_anew = compile_plain(session, frame, line.statement.text);
  }
  for (std::size_t hole = 0; frame.place != in_body && hole < line.pattern->hole_count(); ++hole) {
    note_premise(frame, frame.script.name_in(line.pattern->slot_of(hole)),
                 command != nullptr ? command->fed_variable() : "");
  }
  const Temporarily running(frame.command, nullptr);
  return perform_line(session, frame, command != nullptr ? *command : *parsed_anew);
}

[[gnu::cold]] void prepare(Session& session, TclFrame& frame, Line& line) {
  const std::uint64_t generation = session.defined_commands().generation();
  if (line.generation != generation) frame.script.refresh(line, generation);
  if (line.statement.text.find('&') == std::string::npos) {
    line.command = compile_plain(session, frame, line.statement.text);
  } else {
    line.pattern = std::make_unique<LineTemplate>(session, frame.script, line.statement.text);
  }
}

[[gnu::cold]] void make_shortcut(Session& session, TclFrame& frame, Line& line) {
  Command* const command = line.pattern ? line.pattern->fillable() : line.command.get();
  if (command == nullptr || frame.place != in_body) return;
  auto shortcut = std::make_unique<Shortcut>(Shortcut{&session, &line});
  ShortcutBuilder{frame, line, {frame, line.pattern.get()}, *shortcut}.build(*command);
  if (shortcut->action == Shortcut::Action::decline && !shortcut->guard) shortcut.reset();
  frame.script.set_shortcut(frame.next_line - 1, line.generation, std::move(shortcut));
}

[[gnu::noinline]] Flow run_in_full(Session& session, TclFrame& frame) {
  Line* const line = frame.script.line(frame.next_line++);
  if (line == nullptr) {
    frame.command = nullptr;
    return fail(session,
                {"TAE-PREEOF", frame.place == at_header ? "the file holds no statement"
                                                        : "the file ends before END-PROC"},
                true);
  }
  frame.line = line;
  if (line->generation != session.defined_commands().generation() ||
      (!line->command && !line->pattern)) {
    prepare(session, frame, *line);
  }
  // Ever more rarely, since a line that keeps declining may have learnt a jump or changed its
  // types.
  if (++line->full_runs > 1 && std::has_single_bit(line->full_runs))
    make_shortcut(session, frame, *line);
  return line->command ? perform_line(session, frame, *line->command)
                       : run_template(session, frame, *line);
}
Flow run_next_line(Session& session, TclFrame& frame) {
  ShortcutGraph* const shortcuts = frame.script.shortcuts(session.defined_commands().generation());
  if (shortcuts != nullptr && shortcuts->has(frame.next_line) && frame.place == in_body &&
      !session.may_echo()) {
    if (const Flow flow = shortcuts->run(frame); flow != Flow::next) return flow;
  }
  return run_in_full(session, frame);
}

std::shared_ptr<Command> handler_for(Session& session, TclFrame& frame, const std::string& text) {
  if (text.find('&') != std::string::npos)
    return compile_plain(session, frame, substitute(frame, text));
  Script::Handler& last = frame.script.handler;
  const std::uint64_t generation = session.defined_commands().generation();
  if (last.generation != generation || last.text != text)
    last = {text, generation, compile_plain(session, frame, text)};
  return last.command;
}

/// Runs an element of `_ONFAIL`, and returns whether the proc goes on.
bool run_handler(Session& session, TclFrame& frame, std::size_t element) {
  if (frame.place != in_body) return false;
  const std::string text =
      frame.on_fail->value().count() > 0 ? frame.on_fail->value().string(element) : "";
  if (is_echoing(session, frame)) session.console().message(printable(text));
  if (frame.on_fail->is_default()) return false;
  const Temporarily handling(frame.handling_failure, true);
  const Temporarily running(frame.command, nullptr);
  try {
    const std::shared_ptr<Command> handler = handler_for(session, frame, text);
    if (handler->intrinsic == nullptr || !handler->intrinsic->has(in_onfail))
      throw bad_handler(text);
    const bool goes_on = run_command(session, frame, *handler) == Flow::next;
    if (Script::Handler& last = frame.script.handler; last.command == handler)
      last.is_idle = goes_on && handler->intrinsic->has(idle_in_body);
    return goes_on;
  } catch (const Error& error) {
    session.report({error.key(), error.text()});
    return false;
  }
}

}  // namespace

Error misplaced(const Intrinsic* intrinsic, Place place) {
  const std::string name = intrinsic != nullptr ? intrinsic->title() : "a proc call";
  switch (place) {
    case at_prompt: return {"TAE-PROCONLY", name + " is allowed only inside a proc"};
    case at_header:
      return {"TAE-MISINTRO", "a PDF must start with PROCEDURE, PROCESS, GLOBALS or PARMSET"};
    case in_declarations:
      return {intrinsic != nullptr ? "TAE-NOTINPRE" : "TAE-BADDECL",
              name + " cannot stand before BODY; allowed: PARM, LOCAL, REFGBL, DEFGBL, SUBCMD"};
    case in_body: break;
  }
  return {"TAE-NOTINBODY", name + " must stand before BODY"};
}

Error bad_handler(std::string_view text) {
  return {"TAE-ONFAIL",
          fmt::format("_ONFAIL is {}; allowed: RETURN, STOP, CONTINUE, GOTO, BREAK, NEXT",
                      in_quotes(shortened(text)))};
}

void run_lines(Session& session, TclFrame& frame) {
  for (;;) {
    try {
      Flow flow = Flow::next;
      while (flow == Flow::next) flow = run_next_line(session, frame);
      if (flow == Flow::leave || (session.sfi() < 0 && !run_handler(session, frame, 0))) return;
    } catch (const Abort&) {
      if (frame.on_fail->value().count() < 2) throw;
      if (!run_handler(session, frame, 1)) return;
    }
  }
}

Flow perform(Session& session, TclFrame& frame, Command& command) {
  if (session.may_echo()) echo_command(session, frame, command, nullptr);
  return run_command(session, frame, command);
}

std::optional<Flow> perform_if_it_fits(Session& session, TclFrame& frame, Command& command) {
  if (LineTemplate* const pattern = frame.line->pattern.get()) {
    frame.command = nullptr;
    if (const auto flow = reporting<std::optional<Flow>>(
            session, command, [&] { return command.run_unfilled(session, frame); }))
      return flow;
    try {
      if (pattern->fill(frame) == nullptr) return std::nullopt;
    } catch (const Error&) {
      return std::nullopt;
    }
  }
  return run_command(session, frame, command);
}

bool ignores_failure(const TclFrame& frame) {
  const Script::Handler& last = frame.script.handler;
  const Value& texts = frame.on_fail->value();
  return last.is_idle && texts.count() > 0 && texts.string() == last.text;
}

Flow run_text(Session& session, TclFrame& frame, std::string_view text) {
  const Temporarily running(frame.command, frame.command);
  std::unique_ptr<Command> command;
  try {
    command = compile_plain(session, frame, substitute(frame, text));
  } catch (const Error& error) {
    return fail(session, {error.key(), error.text()}, true);
  }
  return perform(session, frame, *command);
}

void run_typed_command(Session& session, TclFrame& frame, std::string_view text) {
  const Temporarily place(frame.place, at_prompt);
  frame.forget_slots();
  run_text(session, frame, text);
}

bool is_echoing(Session& session, const TclFrame& frame) {
  if (!session.may_echo() || frame.level == 0 || frame.describing) return false;
  const char mode = session.echo_mode(frame.level);
  return mode == 'F' || ((mode == 'Y' || mode == 'B') && frame.place == in_body);
}

void echo(Session& session, std::string_view text, const Line* line) {
  constexpr std::size_t printer_columns = 131;
  std::size_t printed = 0;
  const auto print_up_to = [&](std::size_t end) {
    session.console().print(std::string(text.substr(printed, end - printed)) + '+');
    printed = end;
  };
  if (line != nullptr) {
    // As in the original, the breaks stay where they were before substitution.
    for (const std::size_t end : line->statement.breaks) {
      if (end < text.size()) print_up_to(end);
    }
  }
  while (text.size() - printed > printer_columns) print_up_to(printed + printer_columns);
  session.console().print(text.substr(printed));
}

}  // namespace tae
