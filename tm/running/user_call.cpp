#include "tm/running/user_call.hpp"

#include <deque>

#include "globals/text.hpp"
#include "tm/running/last_values.hpp"

namespace tae {
namespace {

/// Gives each NAME parameter that was left out a variable, for as long as it lives.
class ResultVariables {
 public:
  explicit ResultVariables(std::span<Variable> parameters) {
    for (Variable& parameter : parameters) {
      if (parameter.type() != Type::name) continue;
      if (!parameter.is_default()) {
        given_.push_back(parameter.name());
      } else if (parameter.target() ==
                 nullptr) {  // A default target has the type that the proc expects.
        parameter.refer_to(variables_.emplace_back(Variable::open(parameter.name())));
      }
    }
  }

  [[nodiscard]] bool was_given(const Variable& result) const {
    return std::ranges::count(given_, result.name()) > 0;
  }

 private:
  std::deque<Variable> variables_;
  std::vector<std::string> given_;
};

}  // namespace

std::vector<Variable> run_for_results(Session& session, Call& call, const RunOptions& options) {
  const ResultVariables variables(call.parameters());
  call.run(options);
  if (options.run_type != RunType::here || session.sfi() <= 0) return {};
  std::vector<Variable> results = call.results();
  std::erase_if(results, [&](const Variable& result) { return variables.was_given(result); });
  return results;
}

std::string result_line(const Variable& result) {
  return lower(result.name()) + '=' +
         (result.value().is_null() ? "--" : join(plain_texts(result.value()), ","));
}

std::vector<Variable> run_with_results(Session& session, Call& call, const RunOptions& options) {
  std::vector<Variable> results = run_for_results(session, call, options);
  // Tasks assign many parameters in passing, and their output is to be as under IRAF.
  if (session.conventions().original_dialogue || !call.frame().assigned.empty()) return results;
  for (const Variable& result : results) session.console().print(result_line(result));
  return results;
}

void keep_as_last(Call& call) {
  const Frame& frame = call.frame();
  keep_last_values(last_values_file(frame.file, frame.name, frame.subcommand), call.parameters());
}

std::vector<Variable> run_for_user(Session& session, Call& call, const RunOptions& options) {
  const auto is_settled = [](const Variable& each) {
    return each.type() == Type::name || each.declaration().is_conditional() ||
           missing_parameters({&each, 1}).empty();
  };
  if (options.run_type != RunType::check_only && std::ranges::all_of(call.parameters(), is_settled))
    keep_as_last(call);
  return run_with_results(session, call, options);
}

}  // namespace tae
