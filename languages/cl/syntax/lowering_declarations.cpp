// A procedure's header, and declarations.

#include <fmt/core.h>

#include <set>

#include "globals/text.hpp"
#include "languages/cl/syntax/literals.hpp"
#include "languages/cl/syntax/lowering.hpp"

namespace tae::cl {
namespace {

/// As in IRAF, a real that starts as `4` is that integer until it is assigned to, and quotes around
/// a number do not stop the declaration.
Datum starting_value(const Parameter& parameter, const Datum& given) {
  const Description& about = *parameter.about;
  if (about.is_list || about.is_array() || given.is_indirect()) return parameter.converted(given);
  if (given.is(Datum::Kind::integer) && about.kind() == Datum::Kind::real) return given;
  if (given.is(Datum::Kind::string) && about.kind() != Datum::Kind::string) {
    Datum value = read_datum(given.text, about.kind());
    if (!value.is(Datum::Kind::undefined) || trim(given.text).empty()) return value;
  }
  return parameter.converted(given);
}

}  // namespace

void Lowering::fill_parameters(Script& script, const std::vector<Syntax>& nodes) {
  ParameterSet declared;
  for (std::size_t i = 2; i < nodes.size(); ++i) add_declared(declared.all, nodes[i]);
  std::vector<Parameter>& all = script.parameters.all;
  std::set<const Parameter*> positional;
  for (const Syntax& name : nodes[1].children) {
    const Parameter* const listed = declared.find(name.text);
    if (listed == nullptr || !positional.insert(listed).second) {
      if (!script.header_fault) {
        script.header_fault = Error(
            "CL-SYNTAX", fmt::format("the parameter {} is not declared before begin", name.text),
            offset_of(name));
      }
      continue;
    }
    unsigned& bits = all.emplace_back(*listed).redescribe().mode;
    bits =
        bits == 0 || (bits & mode::hidden) != 0 ? (bits & ~mode::hidden) | mode::automatic : bits;
  }
  for (Parameter& parameter : declared.all) {
    if (positional.contains(&parameter)) continue;
    if (parameter.about->mode == 0) parameter.redescribe().mode = mode::hidden;
    all.push_back(parameter);
  }
  are_locals_ = true;
}

void Lowering::add_declared(std::vector<Parameter>& all, const Syntax& declaration) {
  std::string code = lower(declaration[0].text);
  if (code == "char") code = "s";
  if (code == "int" || code == "real" || code == "bool" || code == "string" || code == "file")
    code.resize(1);
  for (const Syntax& node : std::span(declaration.children).subspan(1)) {
    try {
      all.push_back(parameter(node, (node.text.starts_with('*') ? "*" : "") + code));
    } catch (Error& fault) {
      fault.locate(offset_of(node));
      throw;
    }
  }
}

Parameter Lowering::parameter(const Syntax& node, const std::string& code) {
  Description about{.name = std::string(node[0].text),
                    .is_local = are_locals_,
                    .line = position(offset_of(node)).line};
  about.set_type_code(code);
  std::vector<Datum> initial;
  add_details(about, initial, std::span(node.children).subspan(1));
  if (initial.size() > 1 && !about.is_array())
    about.dimensions = {{static_cast<int>(initial.size())}};
  elements_.charge(about);
  Parameter result(std::move(about), {});
  if (result.about->is_array() && initial.size() > result.elements.size())
    refuse(node, result.name() + " has more values than elements");
  for (std::size_t i = 0; i < initial.size(); ++i)
    (result.about->is_array() ? result.elements[i] : result.value) =
        starting_value(result, initial[i]);
  return result;
}

void Lowering::add_details(Description& about, std::vector<Datum>& initial,
                           std::span<const Syntax> nodes) {
  for (const Syntax& node : nodes) {
    if (node.kind == Part::options) {
      add_details(about, initial, node.children);
    } else if (node.kind == Part::option) {
      set_option(about, node);
    } else if (node.kind == Part::dimensions) {
      for (const Syntax& each : node.children) about.dimensions.push_back(dimension(each));
    } else if (node.kind == Part::repeat) {
      const int count = constant_of(node[0]).as_integer();
      if (count < 1 || count > most_elements - std::ssize(initial))
        refuse(node, fmt::format("an array takes 1 to {} values", most_elements));
      initial.insert(initial.end(), static_cast<std::size_t>(count), constant_of(node[1]));
    } else {
      initial.push_back(constant_of(node));
    }
  }
}

Description::Dimension Lowering::dimension(const Syntax& node) const {
  if (node.kind != Part::range) return {constant_of(node).as_integer()};
  if (node.children.empty()) refuse(node, "an array needs a length, or bounds such as 0:9");
  const Datum first = constant_of(node[0]);
  return {Datum::real(constant_of(node[1]).number - first.number + 1).as_integer(),
          first.as_integer()};
}

void Lowering::set_option(Description& about, const Syntax& node) const {
  const std::string_view option = node[0].text;
  const Datum given = constant_of(node[1]);
  if (option == "prompt") {
    about.prompt = given.shown();
  } else if (option == "mode") {
    about.mode = mode::parse(given.text);
  } else if (option == "min" || option == "max" || option == "enum") {
    (option == "max" ? about.maximum : about.minimum) = given;
  } else if (option == "filetype") {
    about.file_checks = about.type == ParameterType::file ? given.text : "";
  } else if (option != "len" && option != "length") {
    refuse(node,
           fmt::format("{} is no option; allowed: prompt, mode, min, max, enum, length, filetype",
                       option));
  }
}

}  // namespace tae::cl
