#include "languages/cl/machine/task_interface.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <limits>

#include "globals/text.hpp"
#include "languages/cl/machine/access.hpp"
#include "languages/cl/packages/installation.hpp"
#include "languages/common/help_prose.hpp"
#include "languages/common/lroff.hpp"
#include "pdf-parser/help_text.hpp"

namespace tae::cl {
namespace {

Scalar scalar_for(const Datum& datum, Type type) {
  if (type == Type::string) return datum.shown();
  return type == Type::integer ? Scalar(datum.as_integer()) : Scalar(datum.number);
}

void add_limits(Declaration& declaration, const Description& about) {
  if (about.is_list) return;
  declaration.valid_strings = about.type == ParameterType::boolean
                                  ? std::vector<std::string>{"yes", "no"}
                                  : about.choices();
  const double largest = declaration.type == Type::integer
                             ? std::numeric_limits<std::int32_t>::max()
                             : std::numeric_limits<double>::max();
  const Range range{about.minimum.is_number() ? about.minimum.number : -largest,
                    about.maximum.is_number() ? about.maximum.number : largest};
  if (declaration.type != Type::string && about.has_limits() && range.low <= range.high)
    declaration.valid_ranges = {range};
}

/// Text, whatever its type, so that a form shows `)task.name` and takes another such.
Declaration indirect_declaration(Declaration declaration, const Parameter& parameter) {
  add_limits(declaration, *parameter.about);
  if (!declaration.valid_strings.empty()) declaration.valid_strings.push_back(parameter.value.text);
  declaration.initial = Value(parameter.value.text);
  return declaration;
}

std::optional<double> read_cl_real(std::string_view word) {
  const Datum number = number_constant(word);
  return number.is_number() ? std::optional(number.number) : std::nullopt;
}

Declaration declaration_for(const Parameter& parameter) {
  const Description& about = *parameter.about;
  Declaration declaration{.name = about.name,
                          .variable_class = VariableClass::parameter,
                          .nullable = true,
                          .file = about.type == ParameterType::file || about.is_list,
                          .assignable = !about.is_list};
  if (parameter.value.is_indirect() && !about.is_array())
    return indirect_declaration(std::move(declaration), parameter);
  if (!about.is_list && about.type == ParameterType::integer) declaration.type = Type::integer;
  if (!about.is_list && about.type == ParameterType::real) declaration.type = Type::real;
  if (declaration.type != Type::string) declaration.null_word = "INDEF";
  declaration.read_other_real = read_cl_real;
  add_limits(declaration, about);
  declaration.max_count = std::max(static_cast<int>(parameter.elements.size()), 1);
  if (parameter.value.is(Datum::Kind::undefined) && !about.is_hidden() && !about.is_array() &&
      !about.is_list)
    return declaration;
  declaration.initial = Value::null();
  for (Datum value : about.is_array() ? parameter.elements : std::vector{parameter.value}) {
    if (!value.is_known() || value.is_indirect() || (!about.is_list && !about.admits(value))) break;
    if (value.text.empty() && value.is(Datum::Kind::string) && !declaration.valid_strings.empty())
      break;
    declaration.initial.append(scalar_for(value, declaration.type));
  }
  return declaration;
}

Datum datum_for(const Scalar& scalar, const Description& about) {
  if (const auto* const integer = std::get_if<std::int32_t>(&scalar))
    return Datum::integer(*integer);
  if (const auto* const real = std::get_if<double>(&scalar)) return Datum::real(*real);
  const auto& text = std::get<std::string>(scalar);
  if (about.is_list || about.kind() == Datum::Kind::string || text.starts_with(')'))
    return Datum::string(text);
  Datum value = read_datum(text, about.kind());
  if (value.is(Datum::Kind::undefined) || value.is(Datum::Kind::string))
    throw Error("CL-VALUE", fmt::format("{} needs {}, not {}", about.name, name_of(about.kind()),
                                        in_quotes(shortened(text))));
  return value;
}

/// What a line of a file such as `imutil.hd` or `imutil.men` says after the name that starts it.
std::string listed_after(const std::string& file, const std::string& name) {
  if (!sys::stamp_of(file)) return "";
  for (const std::string& line : split(read_source(file), '\n')) {
    const std::string_view words = trim(line);
    if (words.starts_with(name) && words.size() > name.size() && !is_name_part(words[name.size()]))
      return std::string(trim(words.substr(name.size())));
  }
  return "";
}

iraf::Manual manual_of(const Task& task, const Environment& environment) {
  const std::filesystem::path target = environment.host_path(task.target);
  const Task* const owner = task.package->owner;
  std::filesystem::path index = owner != nullptr ? environment.host_path(owner->target) : "";
  const std::string entry = listed_after(index.replace_extension(".hd"), task.name);
  const std::size_t end = entry.find(".hlp");
  const std::size_t start = entry.find_last_of("$/= ", end) + 1;
  const std::string page = end != std::string::npos ? entry.substr(start, end - start) : task.name;
  iraf::Manual manual;
  for (const std::filesystem::path& folder :
       {index.parent_path() / "doc", target.parent_path() / "doc", target.parent_path()}) {
    for (const std::string& file : {page + ".hlp", task.name + ".x"}) {
      if (manual.description.empty() && sys::stamp_of(folder / file))
        manual = iraf::read_manual(read_source(folder / file));
    }
  }
  if (const std::string summary = listed_after(index.replace_extension(".men"), task.name);
      summary.starts_with("- "))
    manual.title = summary.substr(2);
  return manual;
}

/// A script's opening comment.
std::string leading_comment(const std::string& path) {
  std::string text;
  for (const std::string& line : split(sys::stamp_of(path) ? read_source(path) : "", '\n')) {
    if (!line.starts_with('#') && !(trim(line).empty() && text.empty())) break;
    const std::string_view words =
        trim(std::string_view(line).substr(std::min(line.find_first_not_of("#{"), line.size())));
    if (!words.empty() || !text.empty()) text.append(words).append("\n");
  }
  return text;
}

}  // namespace

std::vector<Variable> variables_for(const ParameterSet& set) {
  std::vector<Variable> variables;
  for (const bool hidden : {false, true}) {
    bool follows_hidden = false;
    for (const Parameter& parameter : set.all) {
      const Description& about = *parameter.about;
      follows_hidden |= about.is_hidden();
      if (about.is_hidden() != hidden || about.is_local || parameter.name() == "mode") continue;
      Declaration declaration = declaration_for(parameter);
      // Such a one is a question that an interactive task may never ask.
      if (follows_hidden && (about.mode & mode::query) != 0 && declaration.initial.is_unset())
        declaration.initial = Value::null();
      variables.emplace_back(std::move(declaration));
    }
  }
  return variables;
}

std::vector<Variable> assigned_in(const ParameterSet& set) {
  std::vector<Variable> results;
  for (const Parameter& parameter : set.all) {
    if (!parameter.was_assigned || parameter.about->is_local || parameter.about->is_list) continue;
    Declaration declaration = declaration_for(parameter);
    if (declaration.initial.is_unset()) declaration.initial = Value::null();
    results.emplace_back(std::move(declaration));
  }
  return results;
}

void show_as_task(Parameter& parameter, const Variable& variable) {
  const Value& value = variable.value();
  const Type type = value.count() > 1 ? Type::string : variable.type();
  parameter.redescribe().type =
      type == Type::integer ? ParameterType::integer
                            : (type == Type::real ? ParameterType::real : ParameterType::string);
  if (value.count() == 1) parameter.value = datum_for(value.elements().front(), *parameter.about);
  if (value.count() > 1) parameter.value = Datum::string(join(variable.words(), ","));
}

MonitorProc* monitor_proc(Machine& machine, const std::string& name) {
  if (const auto known = machine.monitor_procs.find(name); known != machine.monitor_procs.end())
    return &known->second;
  const auto proc = machine.host.find_proc(name);
  // An installed task needs its package, as in IRAF.
  const bool is_task = proc && (proc->file.ends_with(".cl") || proc->file.ends_with(".par"));
  if (const auto entry = is_task ? Catalogue().find(name) : std::nullopt;
      !proc || (entry && entry->file == proc->file))
    return nullptr;
  MonitorProc& made = machine.monitor_procs[name];
  made.task.name = name;
  for (const Variable& variable : proc->parameters) {
    const bool is_required = variable.is_missing() && variable.type() != Type::name;
    show_as_task(made.parameters.all.emplace_back(
                     Description{.name = lower(variable.name()),
                                 .mode = is_required ? mode::automatic : mode::hidden,
                                 .prompt = machine.host.brief_help(*proc, variable.name())},
                     Datum{}),
                 variable);
  }
  return &made;
}

void take_value(Parameter& parameter, const Variable& variable) {
  const std::span<const Scalar> given = variable.value().elements();
  if (parameter.about->is_array()) {
    for (std::size_t i = 0; i < parameter.elements.size(); ++i)
      parameter.elements[i] =
          i < given.size() ? datum_for(given[i], *parameter.about) : Datum::indefinite();
  } else if (!given.empty()) {
    parameter.store(datum_for(given.front(), *parameter.about));
  } else if (variable.type() != Type::string) {
    parameter.store(Datum::indefinite());
  }
}

std::string help_for(const Task& task, ParameterSet& set, const Environment& environment) {
  iraf::Manual manual = manual_of(task, environment);
  if (manual.description.empty() && task.kind == Task::Kind::script) {
    const std::string comment = leading_comment(environment.host_path(task.target));
    const std::size_t first_end = std::min(comment.find('\n'), comment.size());
    const std::size_t dashes = comment.find("-- ");
    if (manual.title.empty())
      manual.title = dashes < first_end ? comment.substr(dashes + 3, first_end - dashes - 3)
                                        : comment.substr(0, first_end);
    manual.description = comment.substr(first_end);
  }
  std::string text = fmt::format(".title\n{}.help\n{}.level1\n", as_prose(manual.title),
                                 as_prose(manual.description));
  for (const Parameter& parameter : set.all)
    text += fmt::format(".var {}\n{}", parameter.name(),
                        as_prose(on_one_line(parameter.about->prompt)));
  text += ".level2\n";
  for (const auto& [name, explanation] : manual.parameters) {
    if (set.find(name) != nullptr) text += fmt::format(".var {}\n{}", name, as_prose(explanation));
  }
  return text + ".end\n";
}

void edit_parameters(Machine& machine, const std::string& task) {
  const FoundSet found = find_set(machine, task);
  if (found.parameters == nullptr || found.task == nullptr)
    throw Error("CL-NOPARAM", fmt::format("{} has no parameters to edit", task));
  std::vector<Variable> variables = variables_for(*found.parameters);
  // Editing may leave a parameter without a value, as running may not.
  for (Variable& variable : variables) {
    Declaration optional = variable.declaration();
    if (optional.initial.is_unset()) optional.initial = Value::null();
    variable = Variable(std::move(optional));
  }
  machine.flush();
  if (!machine.host.edit(found.task->name, variables,
                         help_for(*found.task, *found.parameters, machine.environment())))
    return;
  for (const Variable& variable : variables) {
    if (variable.is_default()) continue;
    Parameter& parameter = *found.parameters->find(variable.name());
    take_value(parameter, variable);
    parameter.was_assigned = !found.is_stored;
    if (found.is_stored) machine.files.note_change(*found.task);
  }
}

}  // namespace tae::cl
