#include "languages/observing/unassigned.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace tae::observing {
namespace {

class Uses {
 public:
  explicit Uses(const Program& program) : longitude_(program.globals[Program::longitude_slot]) {
    for (const Routine& routine : program.routines) visit(routine.body);
  }

  [[nodiscard]] std::vector<Error> unassigned() const {
    std::vector<Error> faults;
    for (const auto& [symbol, offset] : first_reads_) {
      if (may_have_value(*symbol)) continue;
      faults.emplace_back("OBS-VALUE",
                          fmt::format("{} is never assigned, so {} always null", symbol->name,
                                      symbol == &longitude_ ? "lst is" : "it is"),
                          offset);
    }
    return faults;
  }

 private:
  void visit(const Block& block) {
    for (const Statement& statement : block) {
      for (const Expression& part : statement.expressions)
        visit(part, statement.form == Statement::Form::assignment &&
                        &part == statement.expressions.data());
      for (const Block& inner : statement.blocks) visit(inner);
    }
  }

  void visit(const Expression& expression, bool is_target) {
    if (expression.form == Expression::Form::extent) return;
    if (const Symbol* const symbol = expression.symbol; symbol != nullptr && is_target) {
      assign(*symbol);
    } else if (symbol != nullptr) {
      const bool is_lst =
          symbol->home == Home::clock && static_cast<ClockPart>(symbol->slot) == ClockPart::lst;
      std::size_t& first =
          first_reads_.try_emplace(is_lst ? &longitude_ : symbol, expression.offset).first->second;
      first = std::min(first, expression.offset);
    }
    for (std::size_t i = 0; i < expression.operands.size(); ++i)
      visit(expression.operands[i],
            expression.routine != nullptr && i >= expression.routine->input_count);
  }

  void assign(const Symbol& symbol) {
    if (!assigned_.insert(&symbol).second || symbol.shape.type != Type::set) return;
    for (const Symbol* const member : symbol.shape.set->members) assign(*member);
  }

  [[nodiscard]] bool may_have_value(const Symbol& symbol) const {
    if (symbol.is_parameter || symbol.is_external || symbol.home == Home::clock ||
        symbol.shape.type == Type::defaults || assigned_.contains(&symbol))
      return true;
    return symbol.shape.type == Type::set &&
           std::ranges::any_of(symbol.shape.set->members,
                               [&](const Symbol* member) { return may_have_value(*member); });
  }

  const Symbol& longitude_;
  std::unordered_map<const Symbol*, std::size_t> first_reads_;
  std::unordered_set<const Symbol*> assigned_;
};

}  // namespace

std::vector<Error> unassigned_variables(const Program& program) {
  return Uses(program).unassigned();
}

}  // namespace tae::observing
