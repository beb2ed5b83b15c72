#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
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

/// Follows `.IF` and its kin from line to line.
class Conditions {
 public:
  /// `system` holds the words that are true, and must outlive this.
  explicit Conditions(std::span<const std::string> system) : system_(system) {}

  /// Takes each line's directive, if it is one. False for a condition, or a line that one hides.
  bool keep(const std::optional<Directive>& found);

 private:
  std::span<const std::string> system_;
  bool skipping_ = false;
  bool skip_next_ = false;
};

}  // namespace tae::help_syntax
