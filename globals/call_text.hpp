#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/variable.hpp"

namespace tae {

/// A call whose values are settled.
struct BoundCall {
  std::string_view proc;
  std::string_view subcommand;
  std::span<const Variable> parameters;
};

/// Programs can tell a default from the same value given, so `all` may not repeat a call exactly.
enum class Listed : std::uint8_t { given, all };

/// The call as a line of TCL. `qualifiers` is the text between its bars, if any.
std::string tcl_call(const BoundCall& call, Listed listed = Listed::given,
                     std::string_view qualifiers = {});
/// The words that, after `tae`, make the call.
std::vector<std::string> call_words(const BoundCall& call);
/// Such words as a line for a shell, with the folders in which to look for procs.
std::string shell_line(std::span<const std::string> libraries, std::span<const std::string> words);

/// One element as an argument, in quotes only if it needs them.
std::string tcl_word(std::string_view text);
/// One word for `sh`, in quotes only if it needs them.
std::string shell_word(std::string_view text);

}  // namespace tae
