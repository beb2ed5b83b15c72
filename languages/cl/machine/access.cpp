// Reading and writing a parameter: modes, queries, lists, indirection and attributes.

#include "languages/cl/machine/access.hpp"

#include <fmt/core.h>

#include "globals/temporarily.hpp"
#include "globals/text.hpp"
#include "pdf-parser/decoding.hpp"

namespace tae::cl {
namespace {

Datum end_of_list(Parameter& parameter) {
  parameter.list.reset();
  parameter.has_list_ended = true;
  return Datum::string("EOF");
}

std::shared_ptr<Stream> open_list(Machine& machine, const Parameter& parameter,
                                  const std::string& file) {
  if (equal_folded(file, "STDIN")) return {std::shared_ptr<void>(), machine.frame->streams.input};
  machine.flush();
  try {
    return std::make_shared<Stream>(sys::open_for_reading(machine.environment().host_path(file)));
  } catch (const std::system_error& fault) {
    throw Error("CL-FILE",
                fmt::format("cannot read the list of {}: {}", parameter.name(), fault.what()));
  }
}

Datum next_in_list(Machine& machine, Parameter& parameter, const std::string& file) {
  if (parameter.has_list_ended) return Datum::string("EOF");
  const bool is_first = !parameter.list;
  if (is_first) parameter.list = open_list(machine, parameter, file);
  const Description& about = *parameter.about;
  const bool takes_every_line =
      about.type == ParameterType::string || about.type == ParameterType::structure;
  while (auto line = parameter.list->read_line()) {
    if (is_first && line->starts_with("\xEF\xBB\xBF")) line = decode_text(*line);
    if (takes_every_line || (!trim(*line).empty() && !trim(*line).starts_with('#')))
      return read_datum(*line, about.kind());
  }
  return end_of_list(parameter);
}

/// Whether the parameter is to be read from the graphics cursor. Throws if it needs one that is not
/// there.
bool uses_cursor(Machine& machine, const Description& about) {
  if (about.type != ParameterType::gcur && about.type != ParameterType::imcur) return false;
  const bool is_graphics = about.type == ParameterType::gcur;
  const char* const setting = is_graphics ? "stdgcur" : "stdimcur";
  if (machine.environment().find(setting) == "text") return false;
  if (is_graphics && machine.workstation.has_cursor()) return true;
  throw Error("CL-GRAPHICS", fmt::format("{0} needs a cursor on {1}; give {0} a file of cursor "
                                         "commands, turn off interactive, or set {2} = text",
                                         about.name,
                                         is_graphics ? "a terminal, and there is none"
                                                     : "an image display, which tae does not have",
                                         setting));
}

std::optional<std::string> answer_to(Machine& machine, const std::string& prompt) {
  if (machine.workstation.has_window()) return machine.workstation.ask(prompt);
  machine.flush();
  return machine.host.ask(machine.host.has_user() ? prompt : "");
}

std::string query_prompt(const Description& about, const Datum& value) {
  std::string prompt = about.prompt.empty() ? about.name : about.prompt;
  if (const std::string range = about.range_text(); !range.empty()) prompt += " (" + range + ')';
  if (!about.is_list && !value.is(Datum::Kind::undefined) && !value.shown().empty())
    prompt += " (" + value.shown() + ')';
  return printable(prompt) + ": ";
}

Error unanswered(const Found& found, const Datum& value) {
  const Description& about = *found.parameter->about;
  const std::string name = (found.task != nullptr ? found.task->name + '.' : "") + about.name;
  if (value.is(Datum::Kind::undefined))
    return {"CL-QUERY",
            fmt::format("{} needs {}, and standard input gives none", name, name_of(about.kind()))};
  return {"CL-QUERY", fmt::format("{} is {}; allowed: {}", name, shortened(value.written()),
                                  about.range_text())};
}

/// A task wants `x y wcs key` or a key's name, never an empty line.
Datum as_key(const Description& about, const std::string& line) {
  if (about.type != ParameterType::ukey) return read_datum(line, about.kind());
  return Datum::string(
      line.empty() || line.front() == ' ' ? "\\040" : line.substr(0, 1) + ' ' + line.substr(1));
}

Datum ask_for(Machine& machine, const Found& found, Datum& slot, const Datum& current) {
  Parameter& parameter = *found.parameter;
  const Description& about = *parameter.about;
  if (about.is_local)
    throw Error("CL-VALUE", fmt::format("the variable {} has no value yet", about.name));
  const bool is_cursor = uses_cursor(machine, about);
  for (;;) {
    const auto line = is_cursor ? machine.workstation.read_cursor()
                                : answer_to(machine, query_prompt(about, current));
    if (about.is_list && (!line || equal_folded(*line, "EOF"))) return end_of_list(parameter);
    const bool keeps =
        !line || (trim(*line).empty() && !about.is_list &&
                  (current.kind != Datum::Kind::undefined || about.kind() != Datum::Kind::string));
    Datum answer = keeps ? current : as_key(about, *line);
    if (about.admits(answer)) {
      if (!about.is_list && !(keeps && slot.is_indirect())) slot = answer;
      parameter.was_asked = true;
      return answer;
    }
    if (!line || !machine.host.has_user()) throw unanswered(found, answer);
    machine.warn(fmt::format("Allowed: {} {}", name_of(about.kind()), about.range_text()));
  }
}

Datum followed(Machine& machine, const Found& found, const Datum& value) {
  constexpr int longest_chain = 32;
  Reference reference(std::string_view(value.text).substr(1));
  if (reference.task == "_" && found.task != nullptr) reference.task = found.task->package->name;
  const Temporarily depth(machine.indirections, machine.indirections + 1);
  if (machine.indirections > longest_chain)
    throw Error("CL-VALUE", fmt::format("{} refers to itself", found.parameter->name()));
  return read(machine, find_parameter(machine, reference), reference.field);
}

Datum read_value(Machine& machine, const Found& found, Datum& slot) {
  Parameter& parameter = *found.parameter;
  const Description& about = *parameter.about;
  if (about.is_list) {
    const std::string file =
        slot.is_indirect() && !parameter.list ? followed(machine, found, slot).text : slot.text;
    const bool has_file = !trim(file).empty();
    Datum line = has_file ? next_in_list(machine, parameter, file) : Datum{};
    if (!has_file) parameter.has_list_ended = false;
    if (has_file && about.type == ParameterType::gcur) machine.workstation.note_cursor_file();
    return parameter.has_list_ended || about.admits(line) ? line
                                                          : ask_for(machine, found, slot, line);
  }
  Datum value = slot.is_indirect() ? followed(machine, found, slot) : slot;
  if (is_due_for_query(machine, parameter)) return ask_for(machine, found, slot, value);
  if (value.is(Datum::Kind::undefined)) value = about.or_empty(value);
  if (!slot.is_indirect() && !about.admits(value)) return ask_for(machine, found, slot, value);
  if (value.text.starts_with("\\)")) value.text.erase(0, 1);
  return value;
}

}  // namespace

bool is_due_for_query(Machine& machine, const Parameter& parameter) {
  constexpr unsigned deciding = mode::query | mode::hidden;
  if (parameter.was_given || parameter.about->is_hidden()) return false;
  Frame& frame = *machine.frame;
  unsigned bits = parameter.about->mode & deciding;
  if (bits == 0) bits = frame.parameters.mode() & deciding;
  if (Task* const owner = frame.task != nullptr ? frame.task->package->owner : nullptr;
      bits == 0 && owner != nullptr && owner->has_parameters)
    bits = machine.files.parameters_of(*owner)->mode() & deciding;
  if (bits == 0) bits = machine.variables.mode();
  return (bits & mode::query) != 0;
}

Datum read(Machine& machine, const Found& found, Field field, Datum* element) {
  constexpr int longest_text = 1023;
  const Description& about = *found.parameter->about;
  Datum& slot = element != nullptr ? *element : found.parameter->value;
  const auto direct = [&](const Datum& value) {
    return value.is_indirect() ? followed(machine, found, value) : value;
  };
  switch (field) {
    case Field::none: return read_value(machine, found, slot);
    case Field::value: return direct(about.or_empty(slot));
    case Field::name: return Datum::string(about.name);
    case Field::type:
      return Datum::string(std::string(1, "birs"[static_cast<int>(about.kind()) - 2]));
    case Field::full_type: return Datum::string(about.type_code());
    case Field::mode: return Datum::string(mode::letters(about.mode));
    case Field::length: return Datum::integer(longest_text);
    case Field::minimum: return direct(about.minimum);
    case Field::maximum: return direct(about.maximum);
    case Field::prompt: break;
  }
  return Datum::string(about.prompt);
}

void write(Parameter& parameter, Field field, Datum value, Datum* element) {
  switch (field) {
    case Field::none:
    case Field::value:
      if (element == nullptr) return parameter.store(std::move(value));
      *element = parameter.converted(std::move(value));
      return;
    case Field::mode: parameter.redescribe().mode = mode::parse(value.shown()); return;
    case Field::minimum:
      parameter.redescribe().minimum = parameter.converted(std::move(value));
      return;
    case Field::maximum:
      parameter.redescribe().maximum = parameter.converted(std::move(value));
      return;
    case Field::prompt: parameter.redescribe().prompt = value.shown(); return;
    default:
      throw Error("CL-VALUE", fmt::format("the name, type and length of {} cannot be changed",
                                          parameter.name()));
  }
}

void assign(Machine& machine, const Found& found, Field field, Datum value, Datum* element) {
  write(*found.parameter, field, std::move(value), element);
  found.parameter->was_assigned = !found.is_stored;
  if (found.is_stored) machine.files.note_change(*found.task);
}

}  // namespace tae::cl
