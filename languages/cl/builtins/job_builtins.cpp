// Background jobs. Each is a job of the monitor, which is handed this CL's state as a script.

#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "languages/cl/machine/builtin.hpp"

namespace tae::cl {
namespace {

std::string definitions_as_script(Machine& machine) {
  std::string script;
  for (const Environment::Entry* entry : machine.environment().entries())
    script += fmt::format("reset ({} = {})\n", entry->name, string_constant(entry->value));
  for (const auto& [package, task] :
       std::span(machine.dictionary.definitions()).subspan(machine.boot_definitions)) {
    script += task == nullptr
                  ? fmt::format("package ({}, bin = {})\n", string_constant(package->name),
                                string_constant(package->bin))
                  : fmt::format("_enter ({}); task ({} = {})\n", string_constant(package->name),
                                task->logical_name(), string_constant(task->target));
  }
  return script + fmt::format("_enter ({})\n", string_constant(machine.dictionary.current().name));
}

std::string variables_as_script(const ParameterSet& variables) {
  static constexpr std::array<std::string_view, 4> types{"bool", "int", "real", "string"};
  std::string script;
  for (const Parameter& variable : variables.all) {
    const Description& about = *variable.about;
    if (about.is_list || (!variable.value.is_known() && !about.is_array())) continue;
    std::vector<std::string> bounds;
    std::vector<std::string> values;
    for (const auto [length, first] : about.dimensions)
      bounds.push_back(fmt::format("{}:{}", first, std::int64_t{first} + length - 1));
    for (const Datum& element : about.is_array() ? variable.elements : std::vector{variable.value})
      values.push_back(element.written());
    script += fmt::format(
        "{} {}{} = {}\n",
        about.takes_line() ? "struct" : types.at(static_cast<std::size_t>(about.kind()) - 2),
        about.name, bounds.empty() ? "" : '[' + join(bounds, ",") + ']', join(values, ","));
  }
  return script;
}

/// All of them if the call names none.
std::vector<std::size_t> numbered_jobs(const Invocation& call) {
  std::vector<std::size_t> indices;
  for (const Invocation::Given& argument : call.arguments) {
    const int number = argument.value.as_integer();
    if (number < 1 || number > std::ssize(call.machine.jobs))
      throw Error("CL-VALUE", fmt::format("there is no job {}; jobs lists them", number));
    indices.push_back(static_cast<std::size_t>(number) - 1);
  }
  for (std::size_t i = 0; call.arguments.empty() && i < call.machine.jobs.size(); ++i)
    indices.push_back(i);
  return indices;
}

void wait_for_jobs(Invocation& call) {
  call.machine.flush();
  for (const std::size_t index : numbered_jobs(call))
    call.machine.host.job_status(call.machine.jobs[index].id, true);
  report_jobs(call.machine);
}

void list_jobs(Invocation& call) {
  for (const std::size_t index : numbered_jobs(call)) {
    const BackgroundJob& job = call.machine.jobs[index];
    const LanguageHost::JobStatus status = call.machine.host.job_status(job.id, false);
    call.machine.print(printable(fmt::format("    [{}] {:>6}  {:<9}  {}\n", index + 1, status.time,
                                             status.state, job.command)));
  }
}

void kill_jobs(Invocation& call) {
  call.require(1, "the number of a job");
  for (const std::size_t index : numbered_jobs(call))
    call.machine.host.cancel_job(call.machine.jobs[index].id);
}

void enter_quietly(Invocation& call) {
  call.require(1, "the name of a package");
  if (Package* const package = call.machine.dictionary.find_package(call.words().front()))
    call.machine.dictionary.make_current(*package);
}

}  // namespace

void start_background_job(Machine& machine, const std::string& command) {
  machine.flush();
  machine.files.save();
  const std::string script = definitions_as_script(machine) +
                             variables_as_script(machine.variables) +
                             variables_as_script(machine.frame->parameters) + command + '\n';
  const int id = machine.host.start_job("clcommands", script, command);
  machine.jobs.push_back({id, command});
  machine.warn(fmt::format("[{}] is job {} of tae jobs", machine.jobs.size(), id));
}

void report_jobs(Machine& machine) {
  for (BackgroundJob& job : machine.jobs) {
    if (job.is_reported) continue;
    const LanguageHost::JobStatus status = machine.host.job_status(job.id, false);
    if (!status.is_over) continue;
    job.is_reported = true;
    machine.files.distrust();
    (status.has_succeeded ? machine.outermost.output : machine.outermost.errors)
        ->write(machine.host.job_output(job.id));
    machine.outermost.errors->write(
        fmt::format("[{}] {} {}\n", &job - machine.jobs.data() + 1, status.state, status.time));
  }
}

std::span<const Builtin> job_builtins() {
  static constexpr std::array builtins{
      Builtin{"wait", wait_for_jobs},
      Builtin{"jobs", list_jobs},
      Builtin{"kill", kill_jobs},
      Builtin{"_enter", enter_quietly},
      Builtin{"service",
              [](Invocation&) {
                throw Error("CL-NOTASK", "a background job cannot ask; give it all its parameters");
              }},
  };
  return builtins;
}

}  // namespace tae::cl
