#include "languages/observing/externals.hpp"

#include <fmt/core.h>

#include "globals/binding.hpp"
#include "globals/error.hpp"
#include "globals/text.hpp"

namespace tae::observing {
namespace {

Type scalar_type(const Shape& shape) {
  return shape.type == Type::array ? shape.element : shape.type;
}

tae::Type tae_type(const Shape& shape) {
  const Type type = scalar_type(shape);
  if (type == Type::string) return tae::Type::string;
  return is_whole(type) || type == Type::date ? tae::Type::integer : tae::Type::real;
}

Variable variable_like(const std::string& name, const Shape& shape, VariableClass variable_class) {
  return Variable({.name = upper(name),
                   .type = tae_type(shape),
                   .variable_class = variable_class,
                   .max_count = shape.count(),
                   .nullable = true,
                   .initial = Value::null()});
}

void require_fit(const Object& object, const Variable& variable) {
  const tae::Type own = tae_type(object.shape);
  const tae::Type wanted = variable.type();
  if (object.shape.type == Type::defaults) refuse_type("a default cannot be passed to a proc");
  if (own == wanted || wanted == tae::Type::string || wanted == tae::Type::open ||
      object.shape.type >= Type::unknown || object.shape.type == Type::null ||
      (own == tae::Type::integer && wanted == tae::Type::real))
    return;
  refuse_type(fmt::format("{} is {}, but {} is {}", object.name(),
                          name_of(scalar_type(object.shape)), variable.name(), type_name(wanted)));
}

/// Null elements at the end of an array are left out, since TAE has no null within a list.
Value value_for(const Object& object, const Variable& variable) {
  require_fit(object, variable);
  if (object.shape.type == Type::string) return object.text ? Value(*object.text) : Value::null();
  std::span<const double> numbers =
      object.shape.type == Type::array ? std::span(object.elements) : std::span(&object.value, 1);
  while (!numbers.empty() && std::isnan(numbers.back()))
    numbers = numbers.first(numbers.size() - 1);
  const tae::Type wanted =
      variable.type() == tae::Type::open ? tae_type(object.shape) : variable.type();
  std::vector<Scalar> scalars;
  for (const double each : numbers) {
    const Number number = settled({scalar_type(object.shape), each});
    if (number.is_null())
      refuse_value(fmt::format("element {} of {} is null, and a later one is not",
                               scalars.size() + 1, object.name()));
    if (wanted == tae::Type::string) {
      scalars.emplace_back(shown(number));
    } else if (wanted == tae::Type::integer) {
      scalars.emplace_back(static_cast<std::int32_t>(each));
    } else {
      scalars.emplace_back(in_plain_units(number));
    }
  }
  return Value(std::move(scalars));
}

double number_from(const Scalar& scalar, Type type) {
  const auto* const integer = std::get_if<std::int32_t>(&scalar);
  if (type != Type::date)
    return converted({Type::double_real, integer != nullptr ? *integer : std::get<double>(scalar)},
                     type)
        .value;
  if (integer == nullptr) refuse_type("a date is held as an INTEGER, not a REAL");
  return within_range({type, static_cast<double>(*integer)}).value;
}

void take_value(Object& object, const Variable& variable) {
  const std::span<const Scalar> scalars = variable.value().elements();
  if (std::cmp_greater(scalars.size(), object.shape.count()))
    refuse_value(fmt::format("{} has room for {} values, not {}", object.name(),
                             object.shape.count(), scalars.size()));
  object.clear();
  for (std::size_t i = 0; i < scalars.size(); ++i) {
    const auto* const text = std::get_if<std::string>(&scalars[i]);
    if ((text != nullptr) != (object.shape.type == Type::string)) {
      refuse_type(fmt::format("{} is {}, but {} is {}", object.name(),
                              name_of(scalar_type(object.shape)), variable.name(),
                              type_name(variable.type())));
    }
    if (text != nullptr) return object.store(*text);
    (object.elements.empty() ? object.value : object.elements[i]) =
        number_from(scalars[i], scalar_type(object.shape));
  }
}

void add_flattened(Object& object, std::vector<Object*>& all) {
  if (object.shape.type != Type::set) all.push_back(&object);
  for (Object* const member : object.members) add_flattened(*member, all);
}

Variable& global_for(ObservingHost& host, const Symbol& symbol) {
  create_global(host, symbol);  // A proc may have deleted it.
  return *host.find_global(upper(symbol.name));
}

}  // namespace

ProcArguments::ProcArguments(const Routine& routine, std::span<Object> arguments)
    : routine_(routine) {
  for (std::size_t i = 0; i < arguments.size(); ++i)
    add_flattened(arguments[i], i < routine.input_count ? inputs_ : outputs_);
}

template <class Give>
void ProcArguments::pair_with(std::span<Variable> parameters, const Give& give) {
  const auto names =
      static_cast<std::size_t>(std::ranges::count(parameters, tae::Type::name, &Variable::type));
  const auto require_room = [&](std::size_t given, std::size_t room, std::string_view what) {
    if (given > room)
      throw Error("OBS-COUNT", fmt::format("the call has {} {}, and the proc {} takes at most {}",
                                           given, what, lower(routine_.name), room));
  };
  require_room(inputs_.size(), parameters.size() - names, "inputs");
  const auto assignable = std::ranges::count_if(
      parameters, [](const Variable& each) { return each.declaration().assignable; });
  require_room(outputs_.size(), names + static_cast<std::size_t>(assignable), "outputs");
  auto input = inputs_.begin();
  auto output = outputs_.begin();
  for (Variable& parameter : parameters) {
    if (parameter.type() != tae::Type::name) {
      if (input != inputs_.end()) give(**input++, parameter);
    } else if (output != outputs_.end()) {
      const Object& object = **output++;
      Variable& result = results_.emplace_back(
          variable_like(parameter.name(), object.shape, VariableClass::local));
      result.assign(value_for(object, result));
      parameter.refer_to(result);
    } else {
      parameter.refer_to(parameter.target() != nullptr
                             ? *parameter.target()
                             : results_.emplace_back(Variable::open(parameter.name())));
    }
  }
}

void ProcArguments::bind(std::span<Variable> parameters) {
  pair_with(parameters, [](const Object& input, Variable& parameter) {
    parameter.assign(value_for(input, parameter));
  });
}

void ProcArguments::check(std::span<Variable> parameters, const std::vector<const Object*>& known) {
  pair_with(parameters, [&](const Object& input, Variable& parameter) {
    require_fit(input, parameter);
    if (std::ranges::count(known, &input) > 0) return parameter.assign(value_for(input, parameter));
    const Declaration& declared = parameter.declaration();
    if (input.shape.type != Type::unknown &&
        (input.shape.count() > declared.max_count || input.shape.count() < declared.min_count)) {
      throw Error("OBS-COUNT",
                  fmt::format("{} takes {}, and {} has {}", declared.name, describe_count(declared),
                              input.name(), input.shape.count()));
    }
    parameter.store(Value::null());
  });
  require_parameters(parameters);
}

void ProcArguments::take_outputs(std::span<const Variable> assigned) {
  if (results_.empty() && assigned.size() < outputs_.size()) {
    throw Error("OBS-COUNT", fmt::format("the call has {}, and the task {} assigned {}",
                                         counted(outputs_.size(), "output"), lower(routine_.name),
                                         counted(assigned.size(), "parameter")));
  }
  for (std::size_t i = 0; i < outputs_.size(); ++i)
    take_value(*outputs_[i], results_.empty() ? assigned[i] : results_[i]);
}

void create_global(ObservingHost& host, const Symbol& symbol) {
  if (symbol.shape.type != Type::set && host.find_global(upper(symbol.name)) == nullptr)
    host.add_global(variable_like(symbol.name, symbol.shape, VariableClass::global));
}

void read_global(ObservingHost& host, Object& object) {
  if (!object.symbol->is_external) return;
  for (Object* const member : object.members) read_global(host, *member);
  if (object.shape.type != Type::set) take_value(object, global_for(host, *object.symbol));
}

void write_global(ObservingHost& host, const Object& object) {
  if (!object.symbol->is_external) return;
  for (const Object* const member : object.members) write_global(host, *member);
  if (object.shape.type == Type::set) return;
  Variable& global = global_for(host, *object.symbol);
  global.assign(value_for(object, global), {.source = Source::assignment});
}

}  // namespace tae::observing
