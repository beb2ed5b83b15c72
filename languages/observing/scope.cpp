#include "languages/observing/scope.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"
#include "languages/observing/slips.hpp"

namespace tae::observing {
namespace {

Error declared_twice(std::string_view name, std::string_view where, std::size_t offset) {
  return {"OBS-NAME", fmt::format("{} is already declared{}", name, where), offset};
}

std::string hint_on(std::string_view name, const std::vector<std::string>& known) {
  const std::string advice = advice_on_name(name);
  return advice.empty() ? suggestion(name, known) : advice;
}

}  // namespace

Scope::Scope(std::string_view text, Program& program, std::vector<Error>& faults)
    : text_(text), program_(program), faults_(faults) {
  predefined_["longitude"] = &program.globals.emplace_back(
      Symbol{"longitude", {Type::angle}, Home::global, Program::longitude_slot});
  for (const std::string name : {"utc", "utdate", "elapsed", "lst"}) {
    predefined_[name] = &program.clock.emplace_back(Symbol{
        name, {name == "utdate" ? Type::date : Type::time}, Home::clock, program.clock.size()});
  }
}

void Scope::enter(Routine* routine) {
  routine_ = routine;
  locals_ = {};
  undeclared_ = {};
}

Symbol& Scope::declare(const Syntax& name, const Shape& shape) {
  std::deque<Symbol>& symbols = routine_ != nullptr ? routine_->locals : program_.globals;
  Symbol*& symbol = (routine_ != nullptr ? locals_ : globals_)[lower(name.text)];
  if (symbol == nullptr) {
    symbol = &symbols.emplace_back(Symbol{.name = std::string(name.text),
                                          .home = routine_ != nullptr ? Home::local : Home::global,
                                          .slot = symbols.size(),
                                          .offset = offset_of(name)});
  } else if (!symbol->is_parameter || symbol->shape.type != Type::unknown ||
             shape.type == Type::unknown || shape.type == Type::defaults) {
    throw declared_twice(name.text, "", offset_of(name));
  } else if (routine_->result && !is_numeric(shape.type)) {
    throw Error("OBS-TYPE", "a function takes only numbers, angles, times and dates",
                offset_of(name));
  }
  symbol->shape = shape;
  return *symbol;
}

Routine& Scope::declare_routine(const Syntax& name) {
  Routine& routine = program_.routines.emplace_back(Routine{std::string(name.text)});
  if (!routines_.emplace(lower(name.text), &routine).second)
    faults_.push_back(declared_twice(name.text, "", offset_of(name)));
  return routine;
}

const Symbol* Scope::find(std::string_view name) const {
  const std::string folded = lower(name);
  for (const Names* const names : {&locals_, &globals_, &predefined_}) {
    if (const auto found = names->find(folded); found != names->end()) return found->second;
  }
  return nullptr;
}

const Routine* Scope::find_routine(std::string_view name) const {
  const auto found = routines_.find(lower(name));
  return found != routines_.end() ? found->second : nullptr;
}

const Symbol& Scope::symbol(const Syntax& name) {
  if (const Symbol* const found = find(name.text)) return *found;
  Symbol*& stand_in = undeclared_[lower(name.text)];
  if (stand_in != nullptr) return *stand_in;
  stand_in = &program_.globals.emplace_back(Symbol{std::string(name.text)});
  if (excused_.contains(lower(name.text))) return *stand_in;
  std::vector<std::string> names;
  for (const Names* const each : {&locals_, &globals_, &predefined_}) {
    if (!deserves_suggestion(faults_.size())) break;
    for (const auto& [folded, known] : *each) names.push_back(known->name);
  }
  const std::string hint = find_routine(name.text) != nullptr
                               ? " as a variable; a call needs its parentheses"
                               : hint_on(name.text, names);
  faults_.emplace_back("OBS-NAME", fmt::format("{} is not declared{}", name.text, hint),
                       offset_of(name));
  return *stand_in;
}

void Scope::report_unknown_routine(const Syntax& name) {
  if (excused_.contains(lower(name.text))) return;
  std::vector<std::string> names;
  if (deserves_suggestion(faults_.size())) {
    for (const auto& [folded, routine] : routines_) names.push_back(routine->name);
    for (const Function& function : functions()) names.emplace_back(function.name);
  }
  faults_.emplace_back("OBS-NAME",
                       fmt::format("there is no procedure, function or array {}{}", name.text,
                                   hint_on(name.text, names)),
                       offset_of(name));
}

void Scope::excuse(std::string_view text) {
  std::string words = lower(text);
  std::ranges::replace_if(words, std::not_fn(is_name_part), ' ');
  for (std::string& word : split(words, ' ')) excused_.insert(std::move(word));
}

void Scope::check_system_names(const std::vector<const Routine*>& system_routines) {
  std::unordered_set<std::string> taken;
  for (const Routine* const routine : system_routines) taken.insert(lower(routine->name));
  for (const auto& [name, symbol] : globals_) {
    if (routines_.contains(name))
      faults_.push_back(
          declared_twice(symbol->name, " as a procedure or function", symbol->offset));
    taken.insert(name);
  }
  for (const Routine& routine : program_.routines) {
    for (const Symbol& local : routine.locals) {
      if (taken.contains(lower(local.name)))
        faults_.push_back(declared_twice(local.name, " in the system block", local.offset));
    }
  }
}

void Scope::report(std::size_t offset, Error fault) {
  fault.locate(offset);
  faults_.push_back(std::move(fault));
}

void Scope::run_deferred() {
  for (const auto& [offset, check] : deferred_) attempt(offset, check);
}

}  // namespace tae::observing
