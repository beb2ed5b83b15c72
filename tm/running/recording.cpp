#include "tm/running/recording.hpp"

#include <filesystem>

#include "globals/call_text.hpp"
#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "system/environment.hpp"
#include "tm/history/run_log.hpp"
#include "tm/running/job_context.hpp"

namespace tae::history {
namespace {

void add_bound_values(std::span<const Variable> parameters, const std::string& owner,
                      std::vector<std::string>& values) {
  for (const Variable& parameter : parameters) {
    const std::string name = owner + lower(parameter.name());
    const Value& value = parameter.resolved().value();
    if (!value.is_unset())
      values.push_back(name + '=' + argument_text(value, parameter.declaration().decimals));
    add_bound_values(parameter.qualifiers(), name + '.', values);
  }
}

Run run_in(Session& session, Frame& frame) {
  const jobs::Job* const job = jobs::context_of(session).own_job();
  Run run{.started = milliseconds_now(),
          .job = job != nullptr ? job->id : session.modes().job,
          .proc = frame.name + (frame.subcommand.empty() ? "" : '-' + lower(frame.subcommand)),
          .hash = hash_of(frame.proc->file.text()),
          .folder = sys::current_folder(),
          .host = sys::host_name(),
          .libraries = session.library().added_folders()};
  run.file = (std::filesystem::path(run.folder) / frame.file).lexically_normal();
  add_bound_values(frame.scope.parameters(), "", run.values);
  // The variables that NAME parameters stand for end with this session.
  std::vector<Variable> inputs;
  std::ranges::copy_if(frame.scope.parameters(), std::back_inserter(inputs),
                       [](const Variable& each) { return each.type() != Type::name; });
  run.words = call_words({run.file, frame.subcommand, inputs});
  if (session.conventions().original_rules) run.words.insert(run.words.begin(), "--original");
  return run;
}

}  // namespace

bool is_turned_off() { return !sys::environment_switch("TAE_HISTORY", true); }

void record(Session& session, Call& call, const std::function<void()>& body) {
  if (!session.modes().records_runs || session.modes().logging_off || is_turned_off())
    return body();
  std::optional<RunLog> log;
  Run run;
  try {
    run = run_in(session, call.frame());
    log.emplace().begin(run);
  } catch (const std::exception&) {
    log.reset();
  }
  if (!log) return body();
  const Temporarily numbered(session.modes().run_number, run.number);

  const auto end = [&](int sfi, const std::string& skey) {
    run.ended = milliseconds_now();
    run.sfi = sfi;
    run.skey = skey;
    if (sfi > 0) add_bound_values(call.results(), "", run.results);
    try {
      log->end(run);
    } catch (const std::exception&) {
      return;  // It will be listed as lost.
    }
  };
  try {
    body();
  } catch (const Error& fault) {
    end(-1, fault.key());
    throw;
  } catch (const SessionEnd& exit) {
    end(exit.status == 0 ? 1 : -1, session.skey());
    throw;
  } catch (const Stop&) {
    end(session.sfi(), session.skey());
    throw;
  } catch (...) {
    end(std::min(session.sfi(), -1), session.skey());
    throw;
  }
  end(session.sfi(), session.skey());
}

}  // namespace tae::history
