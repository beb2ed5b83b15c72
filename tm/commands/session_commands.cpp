// The session's modes, its end, and what it can say about itself.

#include <fmt/core.h>
#include <sys/resource.h>

#include <array>
#include <limits>
#include <system_error>

#include "globals/text.hpp"
#include "languages/common/source_file.hpp"
#include "tm/commands/commands.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/call.hpp"
#include "tm/running/job_context.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae {
namespace {

bool is_enabling(const Invocation& call) { return call.intrinsic.name == "ENAble"; }

void switch_reuse(Invocation& call) {
  call.session.modes().reuses = call.intrinsic.name == "ENAble";
}

void switch_log(Invocation& call) {
  SessionLog& log = call.session.console().log();
  if (!is_enabling(call)) return log.close();
  if (call.session.globals().text("$RUNTYPE") == "INTERACTIVE") log.open();
}

template <Lowering Wanted>
void switch_lowering(Invocation& call) {
  call.session.file_names().set_lowering(is_enabling(call) ? Wanted : Lowering::none);
  call.session.library().distrust();
}

void switch_interrupts(Invocation& call) { call.session.modes().interrupts = is_enabling(call); }

void disable_host(Invocation& call) { call.session.modes().host_commands = false; }

void switch_pass_through(Invocation& call) {
  call.session.modes().pass_through = call.intrinsic.name == "PASsthru";
}

void enable_script(Invocation& call) {
  if (jobs::context_of(call.session).own_job() != nullptr)
    throw Error("TAE-NOTBATCHCMD", "a job has no typed input for a script to replace");
  const int count = call.value("COUNT").integer();
  if (count < 0)
    throw Error("TAE-SCRCNT", fmt::format("COUNT is {}; allowed: 0, for no end, or more", count));
  const std::string path = call.session.file_names().to_read(call.text("FILE"), ".scr");
  call.session.console().queue_script(read_source_file(path, "TAE-OPNRD"),
                                      count > 0 ? count : std::numeric_limits<int>::max());
}

void switch_terminal_copy(Invocation& call) {
  if (!is_enabling(call)) return call.session.console().copy_to({});
  if (call.session.console().is_copied())
    throw Error("TAE-TOLENB", "the terminal is already copied to a file; DISABLE-TOL ends that");
  const std::string path = call.session.file_names().to_write(call.text("FILE"), "");
  try {
    call.session.console().copy_to(sys::open_for_writing(path, false));
  } catch (const std::system_error& fault) {
    throw Error("TAE-OPNWRT",
                fmt::format("{} cannot be written: {}", path, fault.code().message()));
  }
}

void end_session(Invocation& call) {
  Session& session = call.session;
  if (call.intrinsic.name == "EXit" && !session.modes().host_commands) {
    throw Error("TAE-DISHOST", "EXIT is forbidden since DISABLE-HOST; LOGOFF ends the session");
  }
  if (session.interrupt_state() != InterruptState::none) {
    throw Error("TAE-BADCMD", "a proc is interrupted; ABORT or CONTINUE it first");
  }
  jobs::abort_children(session);
  if (!std::exchange(session.modes().logging_off, true) &&
      session.library().find_pdf("slogoff") != nullptr) {
    const Session::Entered at_top(session, session.top_frame());
    session.attempt([&] { call_proc(session, "slogoff", "", {}); });
  }
  const Value& status = call.value("$SFI");
  throw SessionEnd{status.count() > 0 && status.integer() < 0 ? 1 : 0};
}

void abort_interrupted(Invocation& call) {
  InterruptState& state = call.session.interrupt_state();
  if (state != InterruptState::waiting)
    throw Error("TAE-BADCMD", "no proc is interrupted, so there is none to abort");
  state = InterruptState::abort;
}

/// Any text may follow it.
class NoOperation final : public Command {
 public:
  explicit NoOperation(const CommandSource& source) { source.compilation.is_fillable = false; }
  Flow run(Session& session, TclFrame& /*frame*/) override {
    session.reset_status();
    return Flow::next;
  }
};

void show_usage(Invocation& call) {
  for (const std::string& line : call.session.usage().table()) call.session.console().print(line);
}

void list_intrinsics(Invocation& call) {
  for (const Intrinsic* intrinsic : intrinsics_of(call.session).all())
    call.session.console().print(intrinsic->title());
}

void show_version(Invocation& call) { call.session.console().print("tae " TAE_VERSION); }

void count_free_descriptors(Invocation& call) {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  call.session.notify("TAE-FDSAVAIL",
                      std::to_string(limit.rlim_cur - sys::list_folder("/dev/fd").size() + 1));
}

}  // namespace

std::span<const Intrinsic> session_commands() {
  constexpr std::string_view status = "$SFI integer 0:1 --; $SKEY string 0:1 --";
  static constexpr std::array commands{
      Intrinsic{"ENAble", "LOG", anywhere, 0, "", switch_log},
      Intrinsic{"DISAble", "LOG", anywhere, 0, "", switch_log},
      Intrinsic{"ENAble", "REUSE", anywhere, exact_subcommand, "", switch_reuse},
      Intrinsic{"DISAble", "REUSE", anywhere, exact_subcommand, "", switch_reuse},
      Intrinsic{"ENAble", "FORCE_LOWER", anywhere, 0, "", switch_lowering<Lowering::path>},
      Intrinsic{"DISAble", "FORCE_LOWER", anywhere, 0, "", switch_lowering<Lowering::path>},
      Intrinsic{"ENAble", "PDF_LOWER", anywhere, 0, "", switch_lowering<Lowering::name>},
      Intrinsic{"DISAble", "PDF_LOWER", anywhere, 0, "", switch_lowering<Lowering::name>},
      Intrinsic{"ENAble", "INTERRUPT", anywhere, 0, "", switch_interrupts},
      Intrinsic{"DISAble", "INTERRUPT", anywhere, 0, "", switch_interrupts},
      Intrinsic{"ENAble", "TOL", anywhere, 0, "FILE", switch_terminal_copy},
      Intrinsic{"DISAble", "TOL", anywhere, 0, "", switch_terminal_copy},
      Intrinsic{"ENAble", "SCRIPT", anywhere, 0, "FILE; COUNT integer 1 1", enable_script},
      Intrinsic{"DISAble", "HOST", anywhere, 0, "", disable_host},
      Intrinsic{"NOP", "*", anywhere | in_declarations, 0, "", nullptr, make_command<NoOperation>},
      Intrinsic{"PASsthru", "", anywhere, acts_outside, "", switch_pass_through},
      Intrinsic{"NOPassthru", "", anywhere, acts_outside, "", switch_pass_through},
      Intrinsic{"EXit", "", anywhere, 0, status, end_session},
      Intrinsic{"LOgoff", "", anywhere, 0, status, end_session},
      Intrinsic{"Abort", "SYNC", anywhere, by_default, "", abort_interrupted},

      Intrinsic{"USAge", "", anywhere, 0, "", show_usage},
      Intrinsic{"USAge", "SHOW", anywhere, 0, "", show_usage},
      Intrinsic{"HI001", "", anywhere, 0, "", list_intrinsics},
      Intrinsic{"HI003", "", anywhere, 0, "", show_version},
      Intrinsic{"HI009", "", anywhere, 0, "", count_free_descriptors},
  };
  return commands;
}

}  // namespace tae
