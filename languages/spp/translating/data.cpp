// The `data` statement.

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "languages/spp/translating/expressions.hpp"
#include "languages/spp/translating/storage.hpp"

namespace tae::spp {
namespace {

/// Thrown once a fault has been reported, after which the values would be out of step.
struct Abandoned {};

class DataList {
 public:
  DataList(Scope& scope, const Syntax& values) : scope_(scope), values_(values) {}

  void fill(const Syntax& targets) {
    for (const Syntax& target : targets.children) fill_target(target);
    if (left_ > 0 || next_ < values_.size())
      refuse(values_[left_ > 0 ? next_ - 1 : next_], "there are more values than variables");
  }

 private:
  [[noreturn]] void refuse(const Syntax& node, std::string why) {
    scope_.file().error(node, "SPP-DATA", std::move(why));
    throw Abandoned{};
  }

  /// A constant, in which the variables of implied loops have their present values.
  std::int64_t integer(const Syntax& node) {
    const auto number = Expressions(scope_, indices_).constant_integer(node);
    if (!number) throw Abandoned{};
    return *number;
  }

  void fill_loop(const Syntax& loop) {
    const std::int64_t last = integer(loop[3]);
    const std::int64_t step = loop.size() > 4 ? integer(loop[4]) : 1;
    if (step == 0) refuse(loop, "the step cannot be 0");
    const std::string name = lower(loop[1].text);
    for (std::int64_t index = integer(loop[2]); step > 0 ? index <= last : index >= last;) {
      if (++turns_ > limits::values / 10)
        refuse(loop, "an implied loop has at most a million turns");
      indices_[name] = index;
      for (const Syntax& target : loop[0].children) fill_target(target);
      if (__builtin_add_overflow(index, step, &index)) break;
    }
    indices_.erase(name);
  }

  void fill_target(const Syntax& target) {
    if (target.kind == Kind::implied_do) return fill_loop(target);
    const Syntax& name = target.kind == Kind::reference ? target[0] : target;
    Symbol* const symbol = scope_.find(name.text);
    if (symbol == nullptr || symbol->type == Type::any) {
      scope_.undeclared(name);
      throw Abandoned{};
    }
    if (symbol->is_parameter || symbol->is_procedure || symbol->common != nullptr ||
        symbol->text != nullptr)
      refuse(target, symbol->name +
                         " cannot be given data; allowed: local variables that are not in common");
    if (target.kind == Kind::reference)
      return fill_run(*symbol, offset_of(*symbol, target), 1, target);
    fill_run(*symbol, 0, symbol->count(), target);
  }

  std::int64_t offset_of(const Symbol& array, const Syntax& element) {
    if (element[1].size() != array.extents.size() || array.count() == INT64_MAX)
      refuse(element, fmt::format("{} takes {} subscripts", array.name, array.extents.size()));
    std::int64_t offset = 0;
    for (std::size_t i = array.extents.size(); i-- > 0;) {
      const std::int64_t index = integer(element[1][i]);
      const std::int64_t extent = *array.extents[i].integer;
      if (index < 1 || index > extent)
        refuse(element,
               fmt::format("{} has no subscript {}; allowed: 1 to {}", array.name, index, extent));
      offset = offset * extent + index - 1;
    }
    return offset;
  }

  void fill_run(Symbol& symbol, std::int64_t first, std::int64_t count, const Syntax& target) {
    while (count > 0) {
      if (left_ == 0 && !take_value()) {
        // IRAF takes a short list for an array, and leaves the rest 0.
        if (first == 0 || target.kind == Kind::reference)
          refuse(target, "there is no value left for " + symbol.name);
        return;
      }
      const std::int64_t taken = std::min(count, left_);
      const std::string place = !symbol.is_array() ? ""
                                : taken == 1
                                    ? fmt::format("[{}] = ", first)
                                    : fmt::format("[{} ... {}] = ", first, first + taken - 1);
      if (!symbol.is_array()) symbol.initial_values.clear();
      symbol.initial_values.push_back(place + Expressions(scope_).stored(*value_, symbol.type));
      first += taken;
      count -= taken;
      left_ -= taken;
    }
  }

  bool take_value() {
    if (next_ == values_.size()) return false;
    const Syntax& item = values_[next_++];
    value_ = item.kind == Kind::repeated ? &item[1] : &item;
    left_ = item.kind == Kind::repeated ? integer(item[0]) : 1;
    if (left_ < 1 || left_ > limits::values)
      refuse(item, fmt::format("a value is repeated 1 to {} times", limits::values));
    const Value value = Expressions(scope_).scalar(*value_);
    if (value.is_faulty()) throw Abandoned{};
    if (!value.is_constant) refuse(*value_, "data needs a constant");
    return true;
  }

  Scope& scope_;
  const Syntax& values_;
  std::size_t next_ = 0;
  const Syntax* value_ = nullptr;
  std::int64_t left_ = 0;  // Uses of `value_`.
  std::int64_t turns_ = 0;
  Expressions::Constants indices_;
};

}  // namespace

void read_data(Scope& scope, const Syntax& declaration) {
  for (std::size_t i = 0; i + 1 < declaration.size(); i += 2) {
    try {
      DataList(scope, declaration[i + 1]).fill(declaration[i]);
    } catch (const Abandoned&) {
      continue;
    }
  }
}

}  // namespace tae::spp
