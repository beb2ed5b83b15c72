#include "tm/running/submission.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "globals/call_text.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/environment.hpp"
#include "system/watcher.hpp"
#include "tm/running/job_context.hpp"

namespace tae::jobs {
namespace {

std::string absolute_path(const std::string& path) {
  return std::filesystem::absolute(path).lexically_normal();
}

/// Empties the log now, so that a fault shows here rather than nowhere.
std::string fresh_log(Session& session, const RunOptions& options, const std::string& usual_name) {
  const std::string path = absolute_path(
      session.file_names().to_write(options.output.empty() ? usual_name : options.output, ".log"));
  const Console::Redirection emptied(session.console(), path);
  return path;
}

/// For the name or queue NORUN: a file of commands for `tae < FILE`, and their variables.
void write_job_files(Session& session, Call& call, const std::string& stem) {
  wire::write_save_file(stem + ".jen", globals_snapshot(session));
  const std::string file = absolute_path(call.frame().file);
  const BoundCall bound{file, call.frame().subcommand, call.parameters()};
  sys::write_file(stem + ".job",
                  fmt::format("restore-all {}\n{}\n", tcl_word(stem + ".jen"), tcl_call(bound)));
}

void start_async(Session& session, Call& call, const RunOptions& options) {
  if (options.run_type == RunType::async_process && call.frame().header.kind != ProcKind::process) {
    throw Error(
        "TAE-NOTPROCESS",
        fmt::format("{} is no PROCESS, so its RUNTYPE cannot be ASYNC-PROCESS", call.frame().name));
  }
  if (equal_folded(options.job, "NORUN")) return write_job_files(session, call, call.frame().name);
  JobContext& context = jobs::context_of(session);
  Job job = job_for(session, call, Kind::async);
  job.name = context.free_name(options.job, call.frame().name);
  job.placement.backend = "local";
  job.origin.parent = session.globals().text("$JOB");
  job.log = fresh_log(session, options,
                      context.is_running(call.frame().name) ? job.name : call.frame().name);
  job = submit_call(session, call, std::move(job));
  context.add({job.name, job.id, options.notify, call.frame().name});
  session.show_message("TAE-ASYNCJOB", fmt::format("the job {} has started; its log is {}",
                                                   job.name, base_name(job.log)));
  session.set_status(1, job.name);
}

void start_batch(Session& session, Call& call, const RunOptions& options) {
  const std::string queue = lower(options.job);
  const int number = jobs::context_of(session).count_batch_job();
  if (queue == "norun")
    return write_job_files(session, call,
                           fmt::format("job{}_{}", session.globals().text("$SESSION"), number));
  Job job = job_for(session, call, Kind::batch);
  job.placement.nice = queue == "nice";
  if (queue == "local" || queue == "slurm") {
    job.placement.backend = queue;
  } else if (!queue.empty() && queue != "nohup" && queue != "nice") {
    if (job.placement.backend != "slurm") {
      throw Error("TAE-INVBQNAM", fmt::format("the queue is {}; allowed: NOHUP, NICE, NORUN, "
                                              "LOCAL, SLURM, or a partition if TAE_ON is slurm",
                                              in_quotes(options.job)));
    }
    job.placement.partition = options.job;
  }
  job.log = fresh_log(session, options, fmt::format("{}{}", call.frame().name, number));
  job = submit_call(session, call, std::move(job));
  session.console().print(
      fmt::format("Batch job {} submitted; its log is {}", job.id, base_name(job.log)));
  session.set_status(1, std::to_string(job.id));
}

}  // namespace

Job job_for(Session& session, Call& call, Kind kind) {
  const Frame& frame = call.frame();
  if (frame.proc->is_internal) {
    throw Error("TAE-RUNINT",
                fmt::format("{} is an internal proc, and cannot run as a job", frame.name));
  }
  return {.kind = kind,
          .name = frame.name,
          .command = tcl_call({frame.name, frame.subcommand, call.parameters()}),
          .file = absolute_path(frame.file),
          .subcommand = frame.subcommand,
          .placement = {.backend = default_backend()},
          .origin = {.folder = sys::current_folder(),
                     .libraries = session.library().extra_folders(),
                     .family = jobs::context_of(session).name(),
                     .parent_is_job = jobs::context_of(session).own_job() != nullptr,
                     .trusts_folder = session.modes().trusts_folder,
                     .lowering = static_cast<int>(session.file_names().lowering()),
                     .host_commands = session.modes().host_commands,
                     .original_rules = session.conventions().original_rules}};
}

std::vector<Variable> globals_snapshot(Session& session) {
  std::vector<Variable> globals;
  for (const Variable* global : session.globals().sorted()) {
    // One of ours that nobody has set must not undo what the job's logon proc sets.
    if (!global->declaration().intrinsic || !global->is_default()) globals.push_back(*global);
  }
  return globals;
}

std::vector<Variable> parameters_snapshot(Call& call) {
  std::vector<Variable> parameters;
  for (const Variable& parameter : call.parameters()) {
    // The job's monitor makes its own variables for NAME parameters that were left out.
    const bool is_left_out = parameter.type() == Type::name &&
                             (parameter.is_default() || parameter.resolved().type() == Type::open);
    if (!is_left_out) parameters.push_back(parameter.detached());
  }
  return parameters;
}

Job submit_call(Session& session, Call& call, Job job) {
  call.apply_rules();
  for (const Variable& parameter : call.parameters()) {
    if (parameter.type() != Type::name) require_parameters({&parameter, 1});
  }
  sys::note_unrepeatable("started a job");
  session.console().flush();
  return Jobs().submit(std::move(job), parameters_snapshot(call), globals_snapshot(session));
}

void run_as_job(Session& session, Call& call, const RunOptions& options) {
  if (options.run_type == RunType::batch) return start_batch(session, call, options);
  start_async(session, call, options);
}

}  // namespace tae::jobs
