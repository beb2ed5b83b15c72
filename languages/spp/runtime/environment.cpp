// The variables that the CL has set, and behind them the host's.
#include <unistd.h>

#include <cstdlib>

#include "languages/common/number_text.hpp"
#include "languages/spp/runtime/process.hpp"

namespace tae::spp::runtime {
namespace {

double variable_number(const Char* name) {
  const std::string text = find_variable(text_of(name)).value_or("");
  std::string_view rest = text;
  if (const std::optional<double> number = iraf::take_real(rest)) return *number;
  raise_error(variable_not_a_number, system_failure(variable_not_a_number, text_of(name)).message);
  return 0;
}

}  // namespace

std::optional<std::string> find_variable(const std::string& name) {
  const auto& variables = process().environment;
  if (const auto found = variables.find(name); found != variables.end()) return found->second;
  if (const char* const value = std::getenv(name.c_str())) return value;
  return std::nullopt;
}

bool is_switched_on(const std::string& name) {
  const std::string value = find_variable(name).value_or("no");
  return value.empty() || value.front() == 'y' || value.front() == 'Y';
}

SPP_PROCEDURE(Int, envfind, const Char* name, Char* out, const Int& most) {
  const std::optional<std::string> value = find_variable(text_of(name));
  const Int size = store(value.value_or(""), out, most);
  return value ? size : failure;
}

SPP_PROCEDURE(Int, envgets, const Char* name, Char* out, const Int& most) {
  return store(find_variable(text_of(name)).value_or(""), out, most);
}

SPP_PROCEDURE(Bool, envgetb, const Char* name) { return is_switched_on(text_of(name)); }

SPP_PROCEDURE(Int, envgeti, const Char* name) { return static_cast<Int>(variable_number(name)); }
SPP_PROCEDURE(Real, envgetr, const Char* name) { return static_cast<Real>(variable_number(name)); }
SPP_PROCEDURE(Double, envgetd, const Char* name) { return variable_number(name); }

/// Says whether the variable is new.
SPP_PROCEDURE(Int, envputs, const Char* name, const Char* value) {
  return Int{process().environment.insert_or_assign(text_of(name), text_of(value)).second};
}

SPP_PROCEDURE(void, envreset, const Char* name, const Char* value) {
  process().environment[text_of(name)] = text_of(value);
}

SPP_PROCEDURE(void, zgtpid, Int& id) { id = ::getpid(); }
SPP_PROCEDURE(Int, getpid) { return ::getpid(); }

}  // namespace tae::spp::runtime
