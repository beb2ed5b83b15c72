#include "tm/sweep/rows.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <unordered_map>

#include "globals/call_text.hpp"
#include "globals/fields.hpp"
#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "libtae/wire/json.hpp"
#include "system/environment.hpp"
#include "system/file.hpp"
#include "tm/history/run.hpp"
#include "tm/reuse/steps.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"

namespace tae::sweep {
namespace {

/// A fault's text starts with the column.
void bind_cells(Session& session, Call& call, const Table& table, const Row& row) {
  const Caller caller = session.caller(session.frame());
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (row.cells[i].empty() || find_variable(call.parameters(), table.columns[i]) == nullptr)
      continue;
    const std::string word = table.columns[i] + '=' + row.cells[i];
    try {
      bind_arguments(call.parameters(), literal_arguments({&word, 1}, call.parameters()), caller);
    } catch (const Error& fault) {
      throw Error(fault.key(), fmt::format("column {}: {}", table.columns[i], fault.text()));
    }
  }
}

void bind_common_words(Call& call, const Plan& plan) {
  call.bind(literal_arguments(plan.words, call.parameters()), {});
}

/// That of the parameter which `name` abbreviates. Throws if there is none.
std::string full_name(Call& call, const std::string& name) {
  const Variable& parameter = parameter_named(call.parameters(), name);
  if (parameter.type() == Type::name)
    throw Error("TAE-BADTABLE", name + " is an output of the proc");
  return name.find('.') != std::string::npos ? name : lower(parameter.name());
}

std::vector<std::string> missing_inputs(Call& call) {
  std::vector<std::string> names;
  for (const Variable& parameter : call.parameters()) {
    if (parameter.type() == Type::name) continue;
    for (const std::string& name : missing_parameters({&parameter, 1}))
      names.push_back(lower(name));
  }
  return names;
}

/// The files of the parameters that are declared with that access, or INOUT.
std::vector<std::string> declared_files(Call& call, Access access) {
  std::vector<std::string> files;
  for (const Variable& parameter : call.parameters()) {
    if (parameter.declaration().access != access && parameter.declaration().access != Access::inout)
      continue;
    for (const std::string& name : parameter.value().strings()) {
      if (!name.empty() && name != "-" && !name.starts_with("/dev/"))
        files.push_back(sys::stamp_of(name) ? name : sys::expand_path(name));
    }
  }
  return files;
}

/// Finds the faults that every row would have.
CheckedTable check_columns(Call& call, const Plan& plan, RowSource& source) {
  bind_common_words(call, plan);
  CheckedTable table;
  std::vector<Setting> shared;
  for (const Variable& parameter : call.parameters()) {
    if (parameter.type() == Type::name) table.outputs.push_back(lower(parameter.name()));
    if (parameter.type() == Type::name || parameter.value().is_unset()) continue;
    shared.push_back({lower(parameter.name()), join(parameter.words(), ",")});
    if (parameter.is_default()) continue;
    table.shared.push_back(result_line(parameter));
    append_field(table.shared_members, wire::json_text(parameter));
  }
  const std::vector<std::string> wanted = names_used(source.settings);
  for (Each& each : source.each) {
    if (std::ranges::count(wanted, each.name) == 0) each.name = full_name(call, each.name);
  }
  for (Setting& setting : source.settings) {
    if (std::ranges::count(wanted, setting.name) == 0) setting.name = full_name(call, setting.name);
  }
  try {
    Table rows = source.table_bytes
                     ? parse_table(std::move(*source.table_bytes), call.parameters(), wanted)
                     : Table{};
    static_cast<Table&>(table) = combine(std::move(rows), source.each, source.settings, shared);
    for (const std::string& column : table.columns) {
      const Variable* const parameter = find_variable(call.parameters(), column);
      if (parameter != nullptr && !parameter->is_default())
        throw Error("TAE-BADTABLE", column + " is both a column and on the command line");
    }
    for (const std::string& name : missing_inputs(call)) {
      if (std::ranges::count(table.columns, name) == 0 &&
          !parameter_named(call.parameters(), name).declaration().is_conditional())
        throw Error("TAE-MISPAR", fmt::format("it needs a column {0}, or give {0}=VALUE", name));
    }
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", plan.table, fault.text()));
  }
  return table;
}

/// Throws if the row would overwrite another's output, or lacks an input that it needs now.
void check_files(Call& call, const Row& row, bool needs_inputs,
                 std::unordered_map<std::string, int>& writers) {
  for (const std::string& file :
       needs_inputs ? declared_files(call, Access::in) : std::vector<std::string>{}) {
    if (!sys::can_access(file, false))
      throw Error("TAE-BADFILE", fmt::format("its input {} is missing", in_quotes(file)));
  }
  for (const std::string& file : declared_files(call, Access::out)) {
    std::error_code ignored;
    const auto [writer, is_first] = writers.emplace(
        std::filesystem::weakly_canonical(std::filesystem::absolute(file), ignored), row.number);
    if (!is_first && writer->second != row.number && !std::filesystem::is_directory(file, ignored))
      throw Error(
          "TAE-BADFILE",
          fmt::format("its output {} is also that of row {}; --set can give each a name of its own",
                      in_quotes(file), writer->second));
  }
}

std::string json_of_cells(Call& call, const Table& table, const Row& row) {
  std::string fields;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Variable* const parameter = find_variable(call.parameters(), table.columns[i]);
    append_field(fields,
                 parameter != nullptr
                     ? wire::json_text(*parameter)
                     : wire::json_string(i < row.cells.size() ? plain_cell(row.cells[i]) : ""));
  }
  return fields;
}

/// Runs a bound row, and gives its outputs, with what tells later whether they still hold.
std::vector<std::string> outputs_of_run(Session& session, Call& call, const Sweep& sweep,
                                        std::size_t index) {
  call.apply_rules();
  const std::vector<std::string> written = declared_files(call, Access::out);
  for (const std::string& file : written) sys::make_folders(folder_name(file), 0777);
  // Rows are many, so the history has only those that may have made a file.
  session.modes().records_runs = std::ranges::any_of(call.parameters(), [](const Variable& each) {
    return each.type() == Type::string && each.declaration().valid_strings.empty() &&
           (!each.is_default() || each.declaration().file);
  });
  std::vector<std::string> outputs{".values=" + sweep.table.fingerprints[index],
                                   ".proc=" + history::hash_of(call.frame().proc->file.text())};
  for (const std::string& file : declared_files(call, Access::in)) {
    if (std::ranges::count(written, file) == 0) outputs.push_back(file_output(file));
  }
  for (const Variable& result : run_for_results(session, call, {})) {
    outputs.push_back(result_line(result));
    outputs.push_back(fmt::format(".json.{}={}", lower(result.name()), wire::json_text(result)));
  }
  std::ranges::transform(written, std::back_inserter(outputs), file_output);
  return outputs;
}

}  // namespace

CheckedTable check_rows(Session& session, const jobs::Job& job, const Plan& plan,
                        RowSource source) {
  constexpr std::size_t most_faults = 20;
  Proc& proc = find_proc(session, job.file);
  CheckedTable table = [&] {
    Call call(session, proc, job.subcommand);
    return check_columns(call, plan, source);
  }();
  table.proc_hash = history::hash_of(proc.file.text());
  std::unordered_map<std::uint64_t, std::uint64_t> repeats;
  std::unordered_map<std::string, int> writers;
  std::vector<std::string> faults;
  std::string first_key;
  for (const Row& row : table.rows) {
    Call call(session, proc, job.subcommand);
    bind_common_words(call, plan);
    try {
      bind_cells(session, call, table, row);
      call.apply_rules();
      if (const auto missing = missing_inputs(call); !missing.empty())
        throw Error("TAE-MISPAR", fmt::format("column {}: it is empty, and there is no default",
                                              missing.front()));
      check_files(call, row, source.needs_inputs, writers);
    } catch (const Error& fault) {
      if (faults.empty()) first_key = fault.key();
      const bool is_too_many = faults.size() == most_faults;
      faults.push_back(is_too_many
                           ? "and more"
                           : fmt::format("{}: row {}, {}", plan.table, row.number, fault.text()));
      if (is_too_many) break;
    }
    const std::uint64_t hash = stable_hash(tcl_call({"row", "", call.parameters()}));
    table.keys.push_back(stable_hash(fmt::format("{} {}", hash, repeats[hash]++)));
    table.fingerprints.push_back(
        fmt::format("{:x}", stable_hash(tcl_call({"row", "", call.parameters()}, Listed::all))));
    table.members.push_back(plan.wants_json() ? json_of_cells(call, table, row) : "");
  }
  if (!faults.empty()) throw Error(first_key, "no row has run:\n  " + join(faults, "\n  "));
  return table;
}

Entry run_row(const Sweep& sweep, std::size_t index) {
  Session session(sweep.assembly, sweep.settings);
  session.globals().set_run_type("BATCH");
  session.console().flush_each_line();
  session.modes().reuses = reuse::is_asked_for();
  session.modes().reports_reuse = false;
  session.modes().job = sweep.job.id;
  Entry entry;
  try {
    session.attempt([&] {
      Call call(session, find_proc(session, sweep.job.file), sweep.job.subcommand);
      bind_common_words(call, sweep.plan);
      bind_cells(session, call, sweep.table, sweep.table.rows[index]);
      entry.outputs = outputs_of_run(session, call, sweep, index);
    });
  } catch (const SessionEnd& end) {
    session.set_status(end.status == 0 ? 1 : -1, session.skey());
  }
  if (session.modes().reuses) {
    const reuse::Steps::Tally& tally = reuse::steps_of(session).tally();
    entry.outputs.push_back(fmt::format(".steps={} {} {}", tally.ran, tally.reused, tally.saved));
  }
  session.explain_failure();
  session.console().flush();
  entry.state = session.sfi() > 0 ? RowState::succeeded : RowState::failed;
  if (session.sfi() <= 0)
    entry.message = fmt::format("$SFI={} $SKEY={}", session.sfi(), session.skey());
  return entry;
}

}  // namespace tae::sweep
