#include "tm/tcl/tcl_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "globals/rules.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/evaluator.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

namespace {

/// They are evaluated in a frame of their own, whose parameters stand for those being judged. So
/// they serve a form's copies as well as a call.
class TclRules final : public Rules {
 public:
  explicit TclRules(Session& session) : session_(session), frame_(session.globals(), *script_) {}

  void add(const TclFrame& from, std::string parameter, const std::string& condition,
           std::string text) {
    for (const Variable* local : from.scope.locals()) {
      if (frame_.scope.find(local->name()) == nullptr) frame_.scope.add_local(*local);
    }
    Compilation compilation{.session = session_, .script = *script_};
    Expression expression = parse_expression(condition, 0, Marks::absent);
    link(compilation, expression);
    (parameter.empty() ? requirements_ : conditions_)
        .push_back({std::move(parameter), std::move(text), std::move(expression)});
  }

  Verdict apply(std::span<Variable> parameters) override {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (i == frame_.scope.parameters().size())
        frame_.declare(Variable({.name = parameters[i].name(),
                                 .type = Type::name,
                                 .variable_class = VariableClass::parameter}));
      frame_.scope.parameters()[i].refer_to(parameters[i]);
    }
    for (const Rule& rule : conditions_)
      find_variable(parameters, rule.parameter)->set_applies(true);
    Verdict verdict;
    for (const Rule& rule : conditions_) {
      if (truth_of(rule.condition).value_or(false)) continue;
      Variable& parameter = *find_variable(parameters, rule.parameter);
      if (!parameter.is_default() && !parameter.value().is_null())
        verdict.misplaced.push_back(
            {rule.parameter, fmt::format("{} applies only when {}", rule.parameter, rule.text)});
      verdict.idle.push_back(rule.parameter);
      parameter.set_applies(false);
    }
    for (const Rule& rule : requirements_) {
      if (!truth_of(rule.condition).value_or(true))
        verdict.broken.push_back({first_parameter_in(rule.condition, parameters), rule.text});
    }
    return verdict;
  }

  [[nodiscard]] std::vector<std::string> requirements() const override {
    std::vector<std::string> texts;
    for (const Rule& rule : requirements_) texts.push_back(rule.text);
    return texts;
  }

 private:
  struct Rule {
    std::string parameter;
    std::string text;
    Expression condition;
  };

  static std::string first_parameter_in(const Expression& node,
                                        std::span<const Variable> parameters) {
    const bool is_name =
        node.op == Expression::Op::variable || node.op == Expression::Op::subscript;
    if (const Variable* const parameter = is_name ? find_variable(parameters, node.text) : nullptr)
      return parameter->name();
    for (const Expression& operand : node.operands) {
      if (std::string name = first_parameter_in(operand, parameters); !name.empty()) return name;
    }
    return "";
  }

  /// Nothing if it depends on a value that is missing or null.
  std::optional<bool> truth_of(const Expression& node) {
    if (node.op == Expression::Op::logical_and || node.op == Expression::Op::logical_or) {
      const bool decisive = node.op == Expression::Op::logical_or;
      const auto left = truth_of(node.operands[0]);
      if (left == decisive) return decisive;
      const auto right = truth_of(node.operands[1]);
      return right == decisive || left.has_value() ? right : std::nullopt;
    }
    try {
      return Evaluator(session_, frame_).is_true(node);
    } catch (const Error& fault) {
      const std::string& key = fault.key();
      if (key == "TAE-NOVAL" || key.find("NULL") != std::string::npos) return std::nullopt;
      throw Error(key, "in a WHEN or REQUIRE: " + fault.text());
    }
  }

  Session& session_;
  std::shared_ptr<Script> script_ = std::make_shared<Script>("", "");
  TclFrame frame_;
  std::vector<Rule> conditions_;
  std::vector<Rule> requirements_;
};

TclRules& rules_of(Session& session, TclFrame& frame) {
  if (!frame.rules) frame.rules = std::make_shared<TclRules>(session);
  return dynamic_cast<TclRules&>(*frame.rules);
}

}  // namespace

void add_condition(Session& session, TclFrame& frame, const std::string& parameter,
                   const std::string& condition) {
  rules_of(session, frame).add(frame, parameter, condition, condition);
}

void add_requirement(Session& session, TclFrame& frame, const std::string& condition,
                     const std::string& text) {
  rules_of(session, frame).add(frame, "", condition, text);
}

}  // namespace tae
