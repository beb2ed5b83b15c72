#pragma once

#include <cstdint>
#include <functional>

#include "languages/cl/machine/machine.hpp"

namespace tae::cl {

/// What comes after a statement.
enum class Flow : std::uint8_t { onward, leave_loop, next_round, jump, leave_task };

/// Runs a script in the current frame, up to its fault if it has one, which it then throws.
Flow run_script(Machine& machine, const Script& script);

Flow run_pipeline(Machine& machine, const std::vector<Command>& commands);
/// `bind` gives the new frame's parameters their values. What the task assigns to them is stored,
/// unless `keeps` says no when it has run.
void run_task(Machine& machine, Task& task, const std::function<void(Frame&)>& bind,
              const std::function<bool(const Frame&)>& keeps = {});
/// Runs a text as a new level of the CL, as `cl < file` does.
void run_commands(Machine& machine, const std::string& source, std::string_view text);

/// Makes `frame` the current one while `work` runs. A fault leaves with the frame's place added.
void within(Machine& machine, Frame& frame, const std::function<void()>& work);
/// For `iferr`: sets `$errno` and its kin, and says what failed.
void note_guarded_error(Machine& machine, const TaskError& error, const std::string& task);
/// Stores what a run changed. An assignment lasts; an argument or an answer only if the run
/// `learns`, and the parameter is not hidden.
void keep_changes(Machine& machine, Task& task, ParameterSet& used, bool learns);
/// Replaces the frame's copy of a pset, after its parameter has been given another value.
void load_pset(Machine& machine, Frame& frame, const Parameter& parameter);

// Each kind of task, in the file of its name.
void run_executable(Machine& machine, Frame& frame);
void run_host_command(Machine& machine, const std::string& command);
void start_background_job(Machine& machine, const std::string& command);
/// Says which background jobs have ended, and prints their output.
void report_jobs(Machine& machine);

}  // namespace tae::cl
