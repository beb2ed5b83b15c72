#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

/// The directives of help text: lines that start with a dot.
namespace tae::help_syntax {

enum class Verb : std::uint8_t {
  title,
  help,
  level1,
  level2,
  variable,
  subcommand,
  page,
  end,
  if_set,
  if_unset,
  if_set_once,
  if_unset_once,
  if_end,
  include,
  reference,
};

struct Directive {
  Verb verb = Verb::end;
  std::string_view name;
  std::string_view proc;
  std::string_view subcommand;
  std::string_view rest;  ///< Prose on the directive's own line.
};

/// Nothing if the line is prose. It must have no trailing blanks.
std::optional<Directive> parse_directive(std::string_view line);

}  // namespace tae::help_syntax
