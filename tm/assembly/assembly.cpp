#include "tm/assembly/assembly.hpp"

#include <array>

#include "tm/commands/call_command.hpp"
#include "tm/commands/commands.hpp"
#include "tm/languages/languages.hpp"
#include "tm/programs/run_process.hpp"
#include "tm/running/async_jobs.hpp"
#include "tm/running/call.hpp"
#include "tm/screens/value_request.hpp"
#include "tm/tcl/executor.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

namespace {

/// The most used come first.
constexpr std::array command_groups{
    assignment_commands, flow_commands, declaration_commands, structure_commands, output_commands,
    variable_commands,   save_commands, library_commands,     session_commands,   host_commands,
    switch_commands,     tape_commands, tutor_commands,       menu_commands,      help_commands,
    job_commands,        mail_commands, absent_commands};

std::shared_ptr<ProcFile> open_pdf(Session& /*session*/, const std::string& path,
                                   std::string text) {
  return std::make_shared<Script>(path, std::move(text));
}

/// The prompt has no lines, but its commands are compiled like those of a file.
struct PromptScript {
  std::shared_ptr<Script> script = std::make_shared<Script>("", "");
};

std::unique_ptr<Frame> start_session(Session& session) {
  Intrinsics& intrinsics = intrinsics_of(session);
  intrinsics.groups = command_groups;
  intrinsics.compile_call = compile_call;
  intrinsics.job_status = [](Session& parent, std::string_view name) {
    const jobs::Job job = jobs::status_of(jobs::context_of(parent).child(name));
    return std::pair(job.sfi, job.skey);
  };
  session.state<ProgramHost>().answer_value_request = answer_value_request;
  return std::make_unique<TclFrame>(session.globals(), *session.state<PromptScript>().script);
}

void run_line(Session& session, std::string_view command) {
  if (session.frame().level == 0) {
    auto& rejected = session.state<RejectedCall>();
    rejected = {.by_last_command = std::move(rejected.by_this_command)};
  }
  run_typed_command(session, tcl_frame(session), command);
}

}  // namespace

const Assembly& monitor_assembly() {
  static const std::array file_types{ProcFileType{".pdf", open_pdf}, cl_scripts(),
                                     observing_programs(), compiled_tasks()};
  static const Assembly assembly{file_types, start_session, run_line};
  return assembly;
}

}  // namespace tae
