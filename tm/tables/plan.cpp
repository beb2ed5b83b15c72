#include "tm/tables/plan.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>

#include "globals/binding.hpp"
#include "globals/text.hpp"
#include "libtae/wire/save_file.hpp"
#include "system/clock.hpp"

namespace tae::sweep {
namespace {

constexpr std::array plan_texts{
    std::pair{"TABLE", &Plan::table}, std::pair{"FOLDER", &Plan::folder},
    std::pair{"OUTPUT", &Plan::output}, std::pair{"BACKEND", &Plan::backend}};
constexpr std::array plan_numbers{std::pair{"WORKERS", &Plan::workers},
                                  std::pair{"LIMIT", &Plan::time_limit},
                                  std::pair{"RETRIES", &Plan::retries}};

Variable holding(const char* name, Type type, const Value& value) {
  return Variable({.name = name,
                   .type = type,
                   .max_count = std::max(value.count(), 1),
                   .nullable = true,
                   .initial = value});
}

}  // namespace

std::vector<Variable> to_variables(const Plan& plan) {
  std::vector<Variable> variables{
      holding("WORDS", Type::string, Value::of_strings(plan.words)),
      holding("WATCHED", Type::integer, Value(Scalar(plan.watched ? 1 : 0)))};
  for (const auto& [name, member] : plan_texts)
    variables.push_back(holding(name, Type::string, Value(plan.*member)));
  for (const auto& [name, member] : plan_numbers)
    variables.push_back(holding(name, Type::integer, Value(Scalar(plan.*member))));
  return variables;
}

Plan plan_from(std::vector<Variable> saved) {
  const auto value = [&](const char* name) { return parameter_named(saved, name).value(); };

  Plan plan{.words = value("WORDS").strings(), .watched = value("WATCHED").integer() != 0};
  for (const auto& [name, member] : plan_texts) plan.*member = value(name).string();
  for (const auto& [name, member] : plan_numbers) plan.*member = value(name).integer();
  return plan;
}

std::string folder_for(const std::string& table, const std::string& proc,
                       const std::string& subcommand) {
  namespace fs = std::filesystem;
  if (table.empty()) return lower(proc + (subcommand.empty() ? "" : '-' + subcommand)) + ".sweep";
  const fs::path path = fs::absolute(table).lexically_normal();
  std::string name = path.filename().string() + '.' + lower(proc);
  if (!subcommand.empty()) name += '-' + lower(subcommand);
  // Tables of one name in other folders are other tables.
  const fs::path where = fs::proximate(path.parent_path());
  if (where != ".") name += fmt::format(".{:08x}", stable_hash(where.string()) >> 32U);
  return name + ".sweep";
}

sys::FileLock take_sole_right(const Plan& plan) {
  constexpr double patience = 3;
  const double start = sys::seconds_now();
  for (sys::Backoff backoff; sys::seconds_now() - start < patience; backoff.sleep()) {
    if (auto lock = sys::FileLock::try_take(plan.from_start(plan.folder) + "/running.lock"))
      return std::move(*lock);
  }
  throw Error("TAE-SWEEPBUSY",
              fmt::format("a sweep of {} is running already; tae jobs lists it", plan.table));
}

}  // namespace tae::sweep
