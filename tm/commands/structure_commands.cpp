// The statements that give a PDF its shape: header, subcommands, BODY and END-PROC.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "tm/commands/commands.hpp"
#include "tm/programs/run_process.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/global_definitions.hpp"
#include "tm/tcl/intrinsic.hpp"
#include "tm/tcl/shortcut_builder.hpp"
#include "tm/tcl/skipping.hpp"

namespace tae {
namespace {

void define_internal_proc(Invocation& call) {
  TclFrame& frame = call.frame;
  const std::string name = call.text("NAME");
  if (name.empty()) {
    throw Error(
        "TAE-NONAME",
        fmt::format(
            "this {} stands inside another proc, and so needs NAME=; is an END-PROC missing?",
            call.intrinsic.title()));
  }
  if (frame.internals.find(name) != nullptr) {
    throw Error("TAE-DUBINTNAME", fmt::format("the internal proc {} is already defined", name));
  }
  frame.internals.add(name, frame.script.internal_proc(frame.next_line - 1, name));
  frame.names_stamp = 0;
  skip(call.session, frame, Goal::end_of_proc);
  pass_line_unless(call.session, frame);
}

void run_procedure(Session& session, TclFrame& frame) {
  frame.place = in_body;
  frame.next_line = frame.body_line;
  if (frame.body_line != TclFrame::no_line) run_lines(session, frame);
}

/// A body that is not made of statements.
template <void (*Run)(Session&, Frame&)>
void run_as_a_whole(Session& session, TclFrame& frame) {
  frame.line = nullptr;
  frame.command = nullptr;
  try {
    Run(session, frame);
  } catch (const Error& error) {
    session.report(error);
  }
}

template <ProcKind Kind, void (*Body)(Session&, TclFrame&) = nullptr>
void begin_proc(Invocation& call) {
  if (call.frame.place != at_header) return define_internal_proc(call);
  Header& header = call.frame.header;
  header = {.kind = Kind, .name = call.text("NAME"), .help = call.text("HELP")};
  if (Kind == ProcKind::process) {
    header.execute = call.texts("EXECUTE");
    if (call.text("PROTOCOL") == "JSON") header.protocol = Header::Protocol::json;
    if (call.text("PROTOCOL") == "ARGS") header.protocol = Header::Protocol::args;
    if (header.execute.size() > 1 && header.protocol != Header::Protocol::args)
      throw Error("TAE-TOOMANY", "EXECUTE takes several words only with PROTOCOL=ARGS");
  }
  for (const std::string& option : call.texts("OPTIONS")) {
    if (option.ends_with("INTERRUPT")) header.interruptible = option == "INTERRUPT";
    if (option == "NOREUSE") header.never_reused = true;
    if (option.ends_with("SELFTUTOR")) header.self_tutor = option == "SELFTUTOR";
  }
  call.frame.body = Body;
  call.frame.place = in_declarations;
}

class OriginalCompiledProc final : public Command {
 public:
  explicit OriginalCompiledProc(const CommandSource& /*source*/) {}
  Flow run(Session& /*session*/, TclFrame& /*frame*/) override {
    throw Error("TAE-PDFRD",
                "the original TAE compiled this file; use its PDF, which tae runs just as fast");
  }
};

void begin_subcommand(Invocation& call) {
  TclFrame& frame = call.frame;
  if (frame.in_subcommand)
    throw Error("TAE-SUBNST", "END-SUBCMD must close the last SUBCMD before another opens");
  frame.in_subcommand = true;
  const bool is_default = call.intrinsic.subcommand == "DEFAULT" &&
                          std::ranges::none_of(frame.subcommands, &Subcommand::is_default);
  const std::string& name =
      frame.subcommands.emplace_back(Subcommand{call.text("NAME"), is_default}).name;
  const bool wanted = frame.requested_subcommand.empty()
                          ? is_default
                          : abbreviates(frame.requested_subcommand, name);
  if (!wanted || !frame.subcommand.empty())
    return skip(call.session, frame, Goal::end_of_subcommand);

  frame.subcommand = name;
  frame.subcommand_at = frame.scope.parameters().size();
  Variable& variable = *frame.scope.find("_SUBCMD");
  Declaration chosen = variable.declaration();
  chosen.initial = Value(name);
  variable = Variable(std::move(chosen));
}

void end_subcommand(Invocation& call) {
  if (!std::exchange(call.frame.in_subcommand, false))
    throw Error("TAE-NOSUB", "END-SUBCMD has no SUBCMD to close");
}

void begin_body(Invocation& call) {
  TclFrame& frame = call.frame;
  if (frame.header.kind != ProcKind::procedure) {
    throw Error("TAE-PRCDONLY", fmt::format("only a PROCEDURE has a BODY, and this is a {}",
                                            upper(kind_name(frame.header.kind))));
  }
  frame.body_line = frame.next_line;
  frame.in_subcommand = false;
  frame.declared = true;
  call.flow = Flow::leave;
}

/// As in the original, it ignores what follows on its line.
class EndProc final : public Command {
 public:
  explicit EndProc(const CommandSource& /*source*/) {}
  Flow run(Session& /*session*/, TclFrame& frame) override {
    if (!frame.blocks.empty()) throw unclosed(frame);
    frame.declared = true;
    return Flow::leave;
  }

  void build_shortcut(ShortcutBuilder& builder) const override {
    builder.shortcut.action = Shortcut::Action::end_proc;
  }

 private:
  static Error unclosed(TclFrame& frame) {
    const Block& block = frame.blocks.back();
    const char* kind = "IF";
    if (block.kind >= Block::Kind::loop) kind = block.kind == Block::Kind::loop ? "LOOP" : "FOR";
    return {"TAE-UNBALCON", fmt::format("the {0} of line {1} has no END-{0}", kind,
                                        frame.script.line(block.start - 1)->statement.line)};
  }
};

constexpr std::uint8_t in_file = at_header | in_declarations | in_body;

constexpr Intrinsic header(std::string_view name, std::string_view parameters,
                           void (*handler)(Invocation&)) {
  return {name, "", in_file, keeps_status | fatal, parameters, handler, nullptr, Role::header};
}

constexpr Intrinsic compiled_header(std::string_view name) {
  return {name,        "COMPILED", in_file, fatal, "", nullptr, make_command<OriginalCompiledProc>,
          Role::header};
}

constexpr Intrinsic preamble(std::string_view name, std::string_view subcommand,
                             std::string_view parameters, void (*handler)(Invocation&), Role role) {
  return {name,       subcommand, in_declarations, keeps_status | fatal,
          parameters, handler,    nullptr,         role};
}

constexpr Intrinsic end_of_proc(std::string_view subcommand) {
  return {"END", subcommand, in_declarations | in_body, fatal,
          "",    nullptr,    make_command<EndProc>,     Role::end_proc};
}

}  // namespace

#define TAE_OPTIONS \
  "OPTIONS keyword 0:5 -- (INTERRUPT,NOINTERRUPT,SELFTUTOR,NOSELFTUTOR,COMPRESSTUTOR,NOREUSE)"

std::span<const Intrinsic> structure_commands() {
  constexpr std::string_view with_action = "(HELP,NAME) string 0:1 --;" TAE_OPTIONS
                                           "; ACTION keyword 0:1 -- (NONE,WINDOW,GLOBALS,PARFILE)";
  static constexpr std::array commands{
      header("PROCEDURE", with_action, begin_proc<ProcKind::procedure, run_procedure>),
      header("PROCESS",
             "EXECUTE string 0:* --; HELP string 0:1 --;" TAE_OPTIONS
             "; NAME string 0:1 --; PROTOCOL keyword 0:1 -- (BLOCK,JSON,ARGS)",
             begin_proc<ProcKind::process, run_as_a_whole<run_process>>),
      header("GLOBALs", "(HELP,NAME) string 0:1 --;" TAE_OPTIONS,
             begin_proc<ProcKind::globals, run_as_a_whole<define_globals>>),
      header("PARMSET", with_action, begin_proc<ProcKind::parmset>),
      compiled_header("PROCEDURE"),
      compiled_header("PROCESS"),
      compiled_header("GLOBALs"),
      compiled_header("PARMSET"),
      preamble("SUBCMD", "", "NAME", begin_subcommand, Role::subcommand),
      preamble("SUBCMD", "DEFAULT", "NAME", begin_subcommand, Role::subcommand),
      preamble("END", "SUBCMD", "", end_subcommand, Role::end_subcommand),
      preamble("BODY", "", "", begin_body, Role::body),
      end_of_proc("PROC"),
      end_of_proc("GLOBAL"),
  };
  return commands;
}

#undef TAE_OPTIONS

}  // namespace tae
