#pragma once

// What constants and words stand for.

#include <string>
#include <string_view>

#include "languages/cl/syntax/syntax.hpp"
#include "languages/cl/syntax/tree.hpp"

namespace tae::cl {

/// Drops the backslash before any of `specials`; an escaped line end goes with it.
std::string unescaped(std::string_view word, std::string_view specials);

/// Of a string, a number that may have a sign, or a name such as `yes`.
Datum constant_of(const Syntax& node);
/// The constant of that name, else a reference of this kind.
Expression named_value(std::string_view name, Expression::Kind kind);
/// A word in command mode: a number, a name or a string.
Expression typed_word(std::string_view raw);

}  // namespace tae::cl
