#include "languages/spp/translating/scope.hpp"

#include <fmt/core.h>

namespace tae::spp {

std::int64_t Symbol::count() const {
  std::int64_t product = 1;
  for (const Value& extent : extents) {
    if (__builtin_mul_overflow(product, extent.integer.value_or(1), &product)) return INT64_MAX;
  }
  return product;
}

Scope::Scope(TranslatedFile& file, const Syntax& procedure)
    : file_(file),
      procedure_(procedure),
      result_(procedure[0].kind == Kind::none ? Type::none : type_named(procedure[0].text)) {
  for (const char* const name : {"error", "erract"})
    checked_.insert(file.program().link_name(name));
  add_entry(procedure[1], procedure[2]);
  for (const Syntax& declaration : procedure[3].children) declare(declaration);
  survey(procedure[4]);
  for (Symbol& each : symbols_)
    each.is_procedure = each.is_extern || (each.is_called && !each.is_assigned &&
                                           !each.is_array() && each.common == nullptr);
}

Symbol* Scope::find(std::string_view name) {
  if (const auto found = by_name_.find(lower(name)); found != by_name_.end()) return found->second;
  const auto found = by_link_name_.find(file_.program().link_name(name));
  return found != by_link_name_.end() ? found->second : nullptr;
}

Symbol& Scope::symbol(const Syntax& name) {
  Symbol*& known = by_name_[lower(name.text)];
  if (known != nullptr) return *known;
  known = &symbols_.emplace_back(Symbol{lower(name.text), &name});
  if (const Program& program = file_.program(); program.options.iraf)
    by_link_name_.emplace(program.link_name(name.text), known);
  return *known;
}

void Scope::add_entry(const Syntax& name, const Syntax& parameters) {
  EntryPoint& entry = entries_.emplace_back(EntryPoint{&name});
  entry_names_.insert(lower(name.text));
  std::unordered_set<const Symbol*> listed;
  for (const Syntax& parameter : parameters.children) {
    Symbol& added = symbol(parameter);
    if (!listed.insert(&added).second)
      file_.error(parameter, "SPP-NAME", added.name + " is a parameter twice");
    added.is_parameter = true;
    entry.parameters.push_back(&added);
  }
}

Symbol& Scope::declare_one(const Syntax& declarator) {
  constexpr std::size_t most_dimensions = 7;
  Symbol& declared = symbol(declarator[0]);
  if (declarator[1].size() > most_dimensions)
    file_.error(declarator, "SPP-LIMIT", "an array has at most 7 dimensions");
  if (declarator[1].size() > 0) declared.dimensions = declarator[1].children;
  return declared;
}

void Scope::declare(const Syntax& declaration) {
  const std::span<const Syntax> parts = declaration.children;
  const auto give_type = [&](Symbol& declared, const Syntax& at, Type type) {
    if (declared.type != Type::any && declared.type != type)
      file_.error(
          at, "SPP-NAME",
          fmt::format("{} is already declared as {}", declared.name, name_of(declared.type)));
    declared.type = type;
    declared.declared_at = &at;
  };
  switch (declaration.kind) {
    case Kind::variables:
      for (const Syntax& each : parts.subspan(1))
        give_type(declare_one(each), each, type_named(parts[0].text));
      break;
    case Kind::named_string:
      give_type(symbol(parts[0]), parts[0], Type::character);
      symbol(parts[0]).text = &parts[1];
      break;
    case Kind::common:
      for (const Syntax& each : parts.subspan(1)) {
        if (std::exchange(declare_one(each).common, &declaration) != nullptr)
          file_.error(each, "SPP-NAME", fmt::format("{} is in common twice", each[0].text));
      }
      break;
    case Kind::externs:
      for (const Syntax& name : parts) symbol(name).is_extern = true;
      break;
    case Kind::errchk:
      for (const Syntax& name : parts) checked_.insert(file_.program().link_name(name.text));
      break;
    case Kind::fortran: survey(declaration); [[fallthrough]];
    case Kind::broken: has_gaps_ = true; break;
    default: break;
  }
}

/// Finds the entries, and how names are used: a function is declared just as a scalar is.
void Scope::survey(const Syntax& node) {
  if (node.kind == Kind::fortran)
    file_.error(node, "SPP-ABSENT",
                "tae cannot compile Fortran within SPP; put it in a .f file, and link that");
  if (node.kind == Kind::entry) add_entry(node[0], node[1]);
  if (node.kind == Kind::call || node.kind == Kind::reference) {
    Symbol* const called = find(node[0].text);
    if (called != nullptr) called->is_called = true;
  }
  if (node.kind == Kind::assignment || node.kind == Kind::do_loop) {
    Symbol* const target = find((node[0].kind == Kind::reference ? node[0][0] : node[0]).text);
    if (target != nullptr) target->is_assigned = true;
  }
  for (const Syntax& child : node.children) survey(child);
}

Value Scope::undeclared(const Syntax& name, std::string_view advice) {
  if (has_gaps_ || !reported_.insert(lower(name.text)).second) return {};
  std::vector<std::string> names;
  for (const Symbol& each : symbols_) {
    if (!deserves_suggestion(reported_.size())) break;
    if (each.type != Type::any) names.push_back(each.name);
  }
  return file_.error(
      name, "SPP-NAME",
      fmt::format("{} is not declared{}", name.text,
                  advice.empty() ? suggestion(name.text, names) : std::string(advice)));
}

Signature Scope::signature_of(const EntryPoint& entry) const {
  Signature signature{result_};
  for (const Symbol* const parameter : entry.parameters)
    signature.parameters.push_back(
        {parameter->is_procedure ? Type::procedure : parameter->type, parameter->is_array()});
  return signature;
}

}  // namespace tae::spp
