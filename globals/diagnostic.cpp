#include "globals/diagnostic.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae {

std::string Diagnostic::formatted() const {
  return printable(fmt::format("{}:{}:{}: {}: {}{}", file, line, column,
                               is_error() ? "error" : "warning", text,
                               key.empty() ? "" : " [" + key + ']'));
}

}  // namespace tae
