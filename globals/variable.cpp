#include "globals/variable.hpp"

#include "globals/text.hpp"

namespace tae {
namespace {

template <class V>
V* find_dotted(std::span<V> variables, std::string_view name) {
  const std::size_t dot = name.find('.');
  for (V& variable : variables) {
    if (!equal_folded(variable.name(), name.substr(0, dot))) continue;
    if (dot == std::string_view::npos) return &variable;
    return find_dotted(std::span<V>(variable.resolved().qualifiers()), name.substr(dot + 1));
  }
  return nullptr;
}

}  // namespace

Variable::Variable(Declaration declaration, std::vector<Variable> qualifiers)
    : value_(declaration.initial),
      declaration_(std::make_shared<const Declaration>(std::move(declaration))),
      qualifiers_(std::move(qualifiers)) {
  note_declaration();
}

void Variable::note_declaration() {
  const Declaration& own = *declaration_;
  const bool is_free =
      own.min_count == 1 && own.valid_ranges.empty() && own.type != Type::string && !own.intrinsic;
  free_type_ = is_free ? own.type : Type::name;
}

Variable Variable::open(std::string name) {
  return Variable(
      {.name = std::move(name), .type = Type::open, .max_count = limits::values, .nullable = true});
}

void Variable::assign(Value value, Checks checks) {
  conform(*declaration_, value, checks);
  if (value.count() > 0) settle_type(value.elements().front());
  value_ = std::move(value);
  ++revision_;
}

void Variable::assign_element(std::size_t index, Scalar element, Checks checks) {
  conform_element(*declaration_, element, checks);
  settle_type(element);
  store_element(index, std::move(element));
}

void Variable::settle_type(const Scalar& first) {
  if (type() != Type::open) return;
  // The earlier one lives on, since whoever assigns may still refer to it or to its name.
  struct Settled {
    Declaration declaration;
    std::shared_ptr<const Declaration> earlier;
  };
  const auto settled = std::make_shared<Settled>(Settled{*declaration_, declaration_});
  settled->declaration.type = type_of(first);
  declaration_ = {settled, &settled->declaration};
  note_declaration();
}

void Variable::restore_default() {
  if (revision_ != 0) {
    if (declaration_->initial.is_unset()) {
      value_.clear();
    } else {
      store(declaration_->initial);
    }
    target_ = default_target_;
    revision_ = 0;
  }
  for (Variable& qualifier : qualifiers_) qualifier.reset();
}

Variable Variable::redeclared(Declaration declaration) const {
  Variable copy = *this;
  copy.declaration_ = std::make_shared<const Declaration>(std::move(declaration));
  copy.note_declaration();
  return copy;
}

Variable Variable::detached() const {
  if (target_ == nullptr) return *this;
  Declaration renamed = target_->declaration();
  renamed.name = name();
  Variable copy = target_->redeclared(std::move(renamed));
  copy.revision_ = revision_;
  return copy;
}

Variable* find_variable(std::span<Variable> variables, std::string_view name) {
  return find_dotted(variables, name);
}

const Variable* find_variable(std::span<const Variable> variables, std::string_view name) {
  return find_dotted(variables, name);
}

}  // namespace tae
