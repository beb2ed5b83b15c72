#include "tm/tcl/binding_plan.hpp"

#include <algorithm>

#include "globals/binding.hpp"
#include "pdf-parser/substitution.hpp"
#include "tm/tcl/script.hpp"

namespace tae {

BindingPlan::BindingPlan(const TclFrame& caller, const std::vector<Argument>& items, bool has_holes,
                         std::span<Variable> parameters) {
  ParameterFinder finder(parameters);
  std::vector<bool> is_given(parameters.size());
  for (std::size_t position = 0; position < items.size() && usable_; ++position) {
    const Argument& argument = items[position];
    const bool varies =
        has_holes && std::ranges::any_of(argument.words, [](const std::string& word) {
          return word.find(mark::lead) != std::string::npos;
        });
    usable_ = (argument.qualifiers.empty() || argument.kind != Argument::Kind::omitted) &&
              argument.name.find('.') == std::string::npos &&
              (!varies || argument.form != Argument::Form::keyword);
    if (!usable_ || argument.kind == Argument::Kind::omitted) continue;
    Variable& parameter = finder.parameter_for(argument, position);
    const auto index = static_cast<std::size_t>(&parameter - parameters.data());
    // A parameter that is given twice no longer shows its first value.
    usable_ = !is_given[index];
    is_given[index] = true;
    add_step(caller, argument, parameter, index, varies);
    if (argument.qualifiers.empty()) continue;
    const auto& inner = steps_.back().qualifiers = std::make_unique<BindingPlan>(
        caller, argument.qualifiers, has_holes, parameter.resolved().qualifiers());
    usable_ &= inner->usable_ && parameter.type() != Type::name;
    has_patterns_ |= inner->has_patterns_;
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (!is_given[i] || !parameters[i].qualifiers().empty()) others_.push_back(i);
  }
}

void BindingPlan::add_step(const TclFrame& caller, const Argument& argument,
                           const Variable& parameter, std::size_t index, bool varies) {
  Step& step = steps_.emplace_back(Step{.parameter = index, .argument = &argument});
  if (parameter.type() == Type::name || argument.kind == Argument::Kind::reference) {
    step.kind = parameter.type() == Type::name ? Step::name : Step::reference;
    step.slot = caller.script.slot_for(varies ? "" : argument.words.front());
    usable_ &= !varies;
    return;
  }
  step.value = parameter.value();
  if (!varies) return;
  usable_ &= step.value.elements().size() == argument.words.size();
  const bool is_whole = argument.words.size() == 1 && argument.words.front().size() == mark::size &&
                        parameter.type() != Type::real && caller.line->pattern;
  step.kind = is_whole ? Step::hole : Step::pattern;
  if (is_whole) step.slot = caller.line->pattern->slot_of(mark::hole(argument.words.front()));
  has_patterns_ |= !is_whole;
}

bool BindingPlan::bind(TclFrame& caller, std::span<Variable> parameters, bool has_fillings) {
  try {
    for (Step& step : steps_) {
      Variable& parameter = parameters[step.parameter];
      if (!usable_ || !take(step, caller, parameter, has_fillings)) return false;
      if (step.qualifiers && !step.qualifiers->bind(caller, parameter.qualifiers(), has_fillings))
        return false;
    }
    return usable_;
  } catch (const Error&) {
    return false;
  }
}

[[gnu::always_inline]] inline bool BindingPlan::take(Step& step, TclFrame& caller,
                                                     Variable& parameter, bool has_fillings) {
  if (step.kind == Step::constant) {
    const auto* const word = step.value.single<std::string>();
    const auto* const held = parameter.value().single<std::string>();
    if (parameter.is_default() || word == nullptr || held == nullptr || *held != *word)
      parameter.store(step.value);
    return true;
  }
  if (step.kind == Step::pattern || (step.kind == Step::hole && has_fillings)) {
    fill(step, caller, parameter);
    return true;
  }
  Variable* const source = caller.find(step.slot);
  if (source == nullptr) return false;
  if (step.kind == Step::name) {
    parameter.refer_to(*source);
    return true;
  }
  const Value& value = source->resolved().value();
  if (step.kind == Step::hole) {
    const auto* const word = value.single<std::string>();
    return (word == nullptr || LineTemplate::fits(*word, LineTemplate::Fit::word)) &&
           parameter.try_store(value);
  }
  // When `$SFI` and `$SKEY` are reset is for the ordinary binding to say.
  if (source->resolved().declaration().intrinsic) return false;
  if (!parameter.try_store(value)) bind_reference(parameter, source->resolved(), {});
  return true;
}

void BindingPlan::fill(Step& step, const TclFrame& caller, Variable& parameter) {
  const Declaration& declaration = parameter.declaration();
  // The words without holes keep the values that they had when the plan was made.
  const std::span<Scalar> elements = step.value.elements();
  bool fits = true;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const std::string& marked = step.argument->words[i];
    if (marked.find(mark::lead) == std::string::npos) continue;
    auto* const string = std::get_if<std::string>(&elements[i]);
    std::string& word = string != nullptr ? *string : word_;
    word.clear();
    mark::append_filled(word, marked, caller.fillings);
    if (string == nullptr) elements[i] = convert_word(declaration, word);
    fits =
        fits && std::visit([&](const auto& each) { return declaration.allows(each); }, elements[i]);
  }
  fits ? parameter.store(step.value) : parameter.assign(step.value);
}

}  // namespace tae
