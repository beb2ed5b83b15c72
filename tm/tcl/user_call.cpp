#include "tm/tcl/user_call.hpp"

#include <deque>

#include "globals/text.hpp"
#include "tm/session/last_values.hpp"

namespace tae {
namespace {

/// The NAME parameters that were left out, and the variables that they stand for.
class Results {
 public:
  explicit Results(std::span<Variable> parameters) {
    for (Variable& parameter : parameters) {
      if (parameter.type() != Type::name || !parameter.is_default()) continue;
      // A default target is kept, because it has the type that the proc expects.
      if (parameter.target() == nullptr) {
        parameter.refer_to(variables_.emplace_back(Variable::open(parameter.name())));
      }
      parameters_.push_back(&parameter);
    }
  }

  [[nodiscard]] std::vector<std::string> lines() const {
    std::vector<std::string> all;
    for (const Variable* parameter : parameters_) {
      const Value& value = parameter->resolved().value();
      if (value.is_unset()) continue;
      std::vector<std::string> texts;
      for (const Scalar& element : value.elements()) texts.push_back(plain_text(element));
      all.push_back(lower(parameter->name()) + '=' + (value.is_null() ? "--" : join(texts, ",")));
    }
    return all;
  }

 private:
  std::deque<Variable> variables_;
  std::vector<const Variable*> parameters_;
};

}  // namespace

std::vector<std::string> run_for_results(Session& session, Call& call, const RunOptions& options) {
  const Results results(call.parameters());
  call.run(options);
  if (options.run_type != RunType::here || session.sfi() <= 0) return {};
  return results.lines();
}

void run_with_results(Session& session, Call& call, const RunOptions& options) {
  for (const std::string& line : run_for_results(session, call, options)) {
    if (!session.conventions().original_dialogue) session.console().print(line);
  }
}

void keep_as_last(Call& call) {
  const Frame& frame = call.frame();
  keep_last_values(last_values_file(frame.script.path(), frame.name, frame.subcommand),
                   call.parameters());
}

void run_for_user(Session& session, Call& call, const RunOptions& options) {
  const auto is_settled = [](const Variable& each) {
    return each.type() == Type::name || missing_parameters({&each, 1}).empty();
  };
  if (options.run_type != RunType::check_only && std::ranges::all_of(call.parameters(), is_settled))
    keep_as_last(call);
  run_with_results(session, call, options);
}

}  // namespace tae
