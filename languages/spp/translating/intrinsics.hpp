#pragma once

#include <span>
#include <string_view>

#include "languages/spp/translating/value.hpp"

namespace tae::spp {

/// `name` is in lower case.
bool is_intrinsic(std::string_view name);
/// The arguments are numbers. Throws an Error if they do not fit.
Value intrinsic_call(std::string_view name, std::span<const Value> arguments);
Value complex_of(const Value& real, const Value& imaginary);

}  // namespace tae::spp
