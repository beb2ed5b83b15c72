#include <fmt/core.h>

#include <array>

#include "globals/text.hpp"
#include "pdf-parser/attributes.hpp"
#include "tm/running/call.hpp"

namespace tae {
namespace {

RunType run_type_named(const std::string& word) {
  // In this order, so that the usual ASYNC is not ambiguous.
  static constexpr std::array<std::pair<std::string_view, RunType>, 6> types{{
      {"INTERACTIVE", RunType::here},
      {"SYNCHRONOUS", RunType::here},
      {"ASYNCHRONOUS", RunType::async},
      {"ASYNC-PROCESS", RunType::async_process},
      {"BATCH", RunType::batch},
      {"NORUN", RunType::check_only},
  }};
  for (const auto& [name, type] : types) {
    if (abbreviates(word, name)) return type;
  }
  throw Error("TAE-RUNTYPE",
              fmt::format("RUNTYPE is {}; allowed: INTERACTIVE, SYNCHRONOUS, ASYNCHRONOUS, "
                          "ASYNC-PROCESS, BATCH, NORUN",
                          in_quotes(shortened(word))));
}

}  // namespace

std::vector<Variable> command_qualifiers() {
  return declare_variables(
      "RESTORE count=0:1 default=--; RUNTYPE count=1:2 default=INTERACTIVE;"
      "(SAVE,STDOUT,JOB) count=0:1 default=--; ASYNCEND valid=(SILENT,NOTIFY) default=SILENT;"
      "NODE count=0:1 default=--");
}

RunOptions bind_run_options(Session& session, const Arguments& qualifiers) {
  std::vector<Variable> given = command_qualifiers();
  bind_arguments(given, qualifiers, session.caller(session.frame()));
  const auto text = [&](std::string_view name, int index = 0) {
    const Value& value = find_variable(given, name)->value();
    return value.count() > index ? value.string(static_cast<std::size_t>(index)) : "";
  };
  RunOptions options{.restore = text("RESTORE"),
                     .save = text("SAVE"),
                     .output = text("STDOUT"),
                     .run_type = run_type_named(text("RUNTYPE")),
                     .job = text("RUNTYPE", 1),
                     .notify = text("ASYNCEND") == "NOTIFY"};
  if (!text("JOB").empty() && options.run_type != RunType::batch) {
    if (!options.job.empty())
      session.notify("TAE-JOBREDUN", "the job has two names; that of JOB is used");
    options.job = text("JOB");
  }
  return options;
}

}  // namespace tae
