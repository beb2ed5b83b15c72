#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "globals/arguments.hpp"
#include "globals/variable.hpp"

namespace tae {

/// For programs: a value that starts with this is exactly the texts that follow each such mark.
inline constexpr char exact_mark = '\x1f';

/// Makes arguments of shell words, `VALUE` or `NAME=VALUE`, with no quoting or substitution.
/// Only for a parameter that takes several values is `a,b` or `(a,b)` a list, and does repeating
/// the name add to it. `--` is null. Words that fit no parameter are left for binding to refuse.
Arguments literal_arguments(std::span<const std::string> words,
                            std::span<const Variable> parameters);

/// The same, unless the parameters would refuse that. VICAR's forms for the shell are then read
/// too: blanks around `=`, and a list whose parentheses hold blanks, as in `\( a b \)`. Otherwise
/// surplus words fill a list.
Arguments shell_arguments(std::span<const std::string> words, std::span<const Variable> parameters);

/// The `p` or `p.q` of a word that gives a value by name.
std::optional<std::string_view> literal_name(std::string_view word);
/// The parameter or qualifier that such a name stands for; null if none, or several.
const Variable* abbreviated_parameter(std::span<const Variable> among, std::string_view path);

}  // namespace tae
