#include "tm/sweep/rows.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "globals/call_text.hpp"
#include "globals/literal_arguments.hpp"
#include "globals/text.hpp"
#include "tm/running/named_procs.hpp"
#include "tm/running/user_call.hpp"

namespace tae::sweep {
namespace {

/// A fault's text starts with the column.
void bind_cells(Session& session, Call& call, const Table& table, const Row& row) {
  const Caller caller = session.caller(session.frame());
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (row.cells[i].empty()) continue;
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

std::vector<std::string> missing_inputs(Call& call) {
  std::vector<std::string> names;
  for (const Variable& parameter : call.parameters()) {
    if (parameter.type() == Type::name) continue;
    for (const std::string& name : missing_parameters({&parameter, 1}))
      names.push_back(lower(name));
  }
  return names;
}

/// Finds the faults that every row would have.
CheckedTable check_columns(Call& call, const Plan& plan, std::string bytes) {
  bind_common_words(call, plan);
  CheckedTable table;
  try {
    table = {parse_table(std::move(bytes), call.parameters())};
    for (const std::string& column : table.columns) {
      if (!parameter_named(call.parameters(), column).is_default())
        throw Error("TAE-BADTABLE", column + " is both a column and on the command line");
    }
    for (const std::string& name : missing_inputs(call)) {
      if (std::ranges::count(table.columns, name) == 0)
        throw Error("TAE-MISPAR", fmt::format("it needs a column {0}, or give {0}=VALUE", name));
    }
  } catch (const Error& fault) {
    throw Error(fault.key(), fmt::format("{}: {}", plan.table, fault.text()));
  }
  for (const Variable& parameter : call.parameters()) {
    if (parameter.type() == Type::name) table.outputs.push_back(lower(parameter.name()));
  }
  return table;
}

}  // namespace

CheckedTable check_rows(Session& session, const jobs::Job& job, const Plan& plan,
                        std::string table_bytes) {
  constexpr std::size_t most_faults = 20;
  Proc& proc = find_proc(session, job.file);
  CheckedTable table = [&] {
    Call call(session, proc, job.subcommand);
    return check_columns(call, plan, std::move(table_bytes));
  }();
  std::unordered_map<std::uint64_t, std::uint64_t> repeats;
  std::vector<std::string> faults;
  std::string first_key;
  for (const Row& row : table.rows) {
    Call call(session, proc, job.subcommand);
    bind_common_words(call, plan);
    try {
      bind_cells(session, call, table, row);
      if (const auto missing = missing_inputs(call); !missing.empty()) {
        throw Error("TAE-MISPAR", fmt::format("column {}: it is empty, and there is no default",
                                              missing.front()));
      }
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
  }
  if (!faults.empty()) throw Error(first_key, "no row has run:\n  " + join(faults, "\n  "));
  return table;
}

Entry run_row(const Sweep& sweep, std::size_t index) {
  Session session(sweep.assembly, sweep.settings);
  session.globals().set_run_type("BATCH");
  session.console().flush_each_line();
  Entry entry;
  try {
    session.attempt([&] {
      Call call(session, find_proc(session, sweep.job.file), sweep.job.subcommand);
      bind_common_words(call, sweep.plan);
      bind_cells(session, call, sweep.table, sweep.table.rows[index]);
      for (const Variable& result : run_for_results(session, call, {}))
        entry.outputs.push_back(result_line(result));
    });
  } catch (const SessionEnd& end) {
    session.set_status(end.status == 0 ? 1 : -1, session.skey());
  }
  session.explain_failure();
  session.console().flush();
  entry.state = session.sfi() > 0 ? RowState::succeeded : RowState::failed;
  if (session.sfi() <= 0)
    entry.message = fmt::format("$SFI={} $SKEY={}", session.sfi(), session.skey());
  return entry;
}

}  // namespace tae::sweep
