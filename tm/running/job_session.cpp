#include "tm/running/job_session.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <filesystem>

#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/local_time.hpp"
#include "tm/running/job_context.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"
#include "tm/session/saved_variables.hpp"

namespace tae::jobs {
namespace {

void run_proc_of(Session& session, const Store& store, const Job& job) {
  session.reset_status();
  Call call(session, find_proc(session, job.file), job.subcommand);
  restore_parameters(session, call, wire::read_save_file(store.path(job.id, file::parameters)));
  run_with_results(session, call, {});
}

}  // namespace

void become_job(Session& session, const Store& store, const Job& job,
                const std::function<void()>& log_on) {
  constexpr int polite = 10;
  std::filesystem::current_path(job.origin.folder);
  if (job.placement.nice) setpriority(PRIO_PROCESS, 0, polite);
  GlobalTable& globals = session.globals();
  globals.set_run_type(job.kind == Kind::async ? "ASYNC" : "BATCH");
  if (job.kind == Kind::async) {
    globals["$JOB"].store(Value(job.name));
    globals["$PARENT"].store(Value(job.origin.parent));
  }
  jobs::context_of(session).set_own_job(job);
  session.console().flush_each_line();
  log_on();

  for (const Variable& saved : wire::read_save_file(store.path(job.id, file::globals))) {
    // RESTORE spares these two, but a job must look for procs and check values as its parent did.
    if (saved.name() == "$USERLIB" || saved.name() == "$SWITCH")
      globals[saved.name()].store(saved.value());
    restore_variable(session, session.top_frame(), saved);
  }
  session.defined_commands().reload();
  session.file_names().set_lowering(static_cast<Lowering>(job.origin.lowering));
  session.modes().host_commands = job.origin.host_commands;
  session.modes().trusts_folder = job.origin.trusts_folder;
}

void restore_parameters(Session& session, Call& call, std::span<const Variable> saved) {
  for (const Variable& variable : saved) {
    Variable& parameter = parameter_named(call.parameters(), variable.name());
    if (parameter.type() == Type::name) {
      Declaration local = variable.declaration();
      local.variable_class = VariableClass::local;
      parameter.refer_to(session.top_frame().declare(variable.redeclared(std::move(local))));
    } else if (!variable.is_default() || !variable.qualifiers().empty() ||
               variable.value() != parameter.value()) {
      copy_value(parameter, variable, session.checks(Source::argument));
    }
  }
}

void run_job(Session& session, const Store& store, const Job& job,
             const std::function<void()>& log_on) {
  const auto note = [&](const std::string& text) {
    const std::string line = printable(
        fmt::format("! {} {}\n", sys::local_time(std::chrono::system_clock::now(), "%F %T"), text));
    // A full disk may cost the log this line, but must not cost the job its result.
    [[maybe_unused]] const auto written = ::write(STDOUT_FILENO, line.data(), line.size());
  };
  try {
    session.attempt([&] {
      note(fmt::format("job {} starts on {}: {}", job.id, job.host, job.name));
      become_job(session, store, job, log_on);
      run_proc_of(session, store, job);
    });
  } catch (const SessionEnd& end) {
    session.set_status(end.status == 0 ? 1 : -1, session.skey());
  }
  session.explain_failure();
  note(fmt::format("job {} ends: $SFI={} $SKEY={}", job.id, session.sfi(),
                   in_quotes(session.skey())));
  store.update_patiently(job.id, [&](Job& record) {
    record.sfi = session.sfi();
    record.skey = session.skey();
  });
}

}  // namespace tae::jobs
