// Calls, checked against the procedure's signature where one is known.

#include <fmt/core.h>

#include "globals/error.hpp"
#include "globals/text.hpp"
#include "languages/spp/translating/expressions.hpp"
#include "languages/spp/translating/intrinsics.hpp"

namespace tae::spp {
namespace {

/// IRAF's own code mixes these freely.
bool are_alike(Type a, Type b) {
  return a == b || a == Type::any || b == Type::any || (is_integral(a) && is_integral(b));
}

}  // namespace

std::string Expressions::subroutine_call(const Syntax& node) {
  const Syntax& name = node[0];
  Symbol* const symbol = scope_.find(name.text);
  if (symbol != nullptr && !symbol->is_procedure)
    return file_.error(name, "SPP-TYPE", symbol->name + " is a variable, not a procedure").c;
  if (symbol != nullptr && symbol->is_parameter)
    return call_of(node, nullptr, symbol->c, Type::none);
  const Signature* const signature = file_.program().signature_of(lower(name.text));
  const Type result = signature != nullptr ? signature->result : Type::none;
  return call_of(node, signature, file_.procedure_named(name, result), result);
}

Value Expressions::function_call(const Syntax& node, Symbol* declared) {
  const Syntax& name = node[0];
  const std::string folded = lower(name.text);
  const bool is_users = declared != nullptr &&
                        (declared->is_extern || declared->is_parameter ||
                         file_.program().procedures.contains(file_.program().link_name(folded)));
  if (!is_users && is_intrinsic(folded)) {
    std::vector<Value> arguments;
    for (const Syntax& each : node[1].children) arguments.push_back(number(each));
    try {
      return intrinsic_call(folded, arguments);
    } catch (const Error& fault) {
      return file_.error(name, fault.key(), fault.text());
    }
  }
  const Signature* const signature = declared != nullptr && declared->is_parameter
                                         ? nullptr
                                         : file_.program().signature_of(folded);
  if (signature != nullptr && signature->result == Type::none)
    return file_.error(name, "SPP-CALL", folded + " gives no value; use call");
  const bool is_own = signature != nullptr && scope_.is_entry(folded);
  if (!is_own && (declared == nullptr || declared->type == Type::any)) {
    return scope_.undeclared(name,
                             signature != nullptr
                                 ? fmt::format("; add: {} {}()", name_of(signature->result), folded)
                                 : "");
  }
  if (!is_own && !declared->is_procedure && signature == nullptr)
    return file_.error(name, "SPP-TYPE", folded + " is not an array");
  const Type result = signature != nullptr ? signature->result : declared->type;
  if (!is_own && !are_alike(result, declared->type)) {
    file_.misfit(name, fmt::format("{} is declared as {} here, but gives {}", folded,
                                   name_of(declared->type), name_of(result)));
  }
  const std::string callee = !is_own && declared->is_parameter
                                 ? fmt::format("(({} (*)()){})", c_type(result), declared->c)
                                 : file_.procedure_named(name, result);
  const Value call{result, call_of(node, signature, callee, result)};
  return is_own ? call : Value{declared->type, call.as(declared->type)};
}

std::string Expressions::call_of(const Syntax& node, const Signature* signature, std::string callee,
                                 Type result) {
  const Syntax& name = node[0];
  const std::size_t count = node[1].size();
  if (signature != nullptr && signature->parameters.size() != count) {
    const std::size_t wanted = signature->parameters.size();
    // A list of parameters that has a syntax error is read as empty.
    if (wanted > 0 || !file_.program().has_gaps)
      file_.misfit(
          name, fmt::format("{} takes {}, not {}", name.text, counted(wanted, "argument"), count));
    callee = fmt::format("(({} (*)()){})", c_type(result), callee);
    signature = nullptr;
  }
  std::vector<std::string> arguments;
  for (std::size_t i = 0; i < count; ++i)
    arguments.push_back(argument(
        node[1][i], signature != nullptr ? &signature->parameters[i] : nullptr, name, i + 1));
  if (scope_.checks_errors_of(lower(name.text))) needs_error_check_ = true;
  if (!file_.program().returns_by_address(result))
    return fmt::format("{}({})", callee, join(arguments, ", "));
  arguments.insert(arguments.begin(), "&answer");
  return fmt::format("({{ spp_complex answer; {}({}); answer; }})", callee, join(arguments, ", "));
}

std::string Expressions::argument(const Syntax& node, const Signature::Parameter* parameter,
                                  const Syntax& name, std::size_t position) {
  const Value value = any(node, Use::argument);
  const Type wanted =
      parameter != nullptr && parameter->type != Type::any ? parameter->type : value.type;
  const bool is_copy = value.address.empty();
  const auto difference = [&] {
    return fmt::format("argument {} of {} is {}, where {} is due", position, name.text,
                       name_of(value.type), name_of(wanted));
  };
  if (!are_alike(value.type, wanted)) {
    // Handing over a buffer as another type is an idiom; a single value of the wrong type is not.
    const bool is_buffer = parameter->is_array && !is_copy && value.type != Type::procedure &&
                           (value.is_array || node.kind == Kind::reference);
    is_buffer ? file_.warn(node, difference()) : file_.misfit(node, difference());
  } else if (!is_copy && !value.is_faulty() && bytes_of(value.type) < bytes_of(wanted)) {
    file_.warn(node, difference());
  }
  if (!is_copy) return (wanted == value.type ? "" : "(void*)") + value.address;
  const Type copied = are_alike(value.type, wanted) ? wanted : value.type;
  return fmt::format("{}&({}){{{}}}", copied == wanted ? "" : "(void*)", c_type(copied), value.c);
}

}  // namespace tae::spp
