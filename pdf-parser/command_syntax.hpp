#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "globals/arguments.hpp"

namespace tae {

/// The start of a statement: `label> verb-subcommand`. All offsets are into the statement.
struct Head {
  std::string label;
  std::string verb;  ///< Empty if the statement holds no command.
  std::string subcommand;
  bool has_dash = false;
  std::size_t verb_begin = 0;
  /// The end of the plain word that starts the verb, which may be a defined command; else 0.
  std::size_t word_end = 0;
  std::size_t end = 0;
};

/// Throws TAE-FMTERR for an unclosed quote.
Head parse_head(std::string_view statement);

/// Whether the text from `start` on opens with the `|` of command qualifiers.
bool has_command_qualifiers(std::string_view statement, std::size_t start);

/// The offset after those qualifiers; `start` if there are none, or they are not closed.
std::size_t qualifiers_end(std::string_view statement, std::size_t start);

/// What follows the name of a proc.
struct CallSyntax {
  Arguments qualifiers;
  Arguments arguments;
  std::string qualifier_text;  ///< What stands between the bars.
};

CallSyntax parse_call(std::string_view statement, std::size_t start);
/// Never throws for bad syntax: see `Arguments::fault`.
Arguments parse_arguments(std::string_view statement, std::size_t start = 0);

/// The offset after the `)` that closes the condition of an IF. Throws if there is none.
std::size_t find_condition_end(std::string_view statement, std::size_t start);

}  // namespace tae
