#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "globals/name_index.hpp"
#include "globals/variable.hpp"

namespace tae {

/// Level 1 is the short text shown beside a parameter; level 2 explains it in full.
enum class HelpLevel : std::uint8_t { brief, detailed };

/// The text under one directive.
struct HelpBlock {
  /// A note is prose under no heading, as between `.LEVEL1` and the first `.VARIABLE`.
  enum class Kind : std::uint8_t { title, description, parameter, subcommand, note };

  Kind kind = Kind::description;
  HelpLevel level = HelpLevel::brief;  ///< Of a parameter or subcommand.
  std::string name;
  std::string proc;        ///< From `.VARIABLE name proc-subcommand`; empty for any.
  std::string subcommand;  ///< Likewise.
  /// Lines as written, without empty ones at either end or a last newline. A page break is a line
  /// that holds only a form feed.
  std::string text;
};

/// The help of a PDF or `.hlp` file. Names ignore case, and what is absent reads as empty.
class HelpText {
 public:
  std::vector<HelpBlock> blocks;

  [[nodiscard]] std::string_view title() const;
  [[nodiscard]] std::string_view description() const;
  /// The entry whose scope fits best.
  [[nodiscard]] std::string_view parameter(HelpLevel level, std::string_view name,
                                           std::string_view proc = {},
                                           std::string_view subcommand = {}) const;
  [[nodiscard]] std::string_view subcommand(HelpLevel level, std::string_view name) const;

 private:
  mutable NameIndex index_;
};

struct HelpContext {
  std::vector<std::string> system{"UNIX", "BSD"};  ///< `$SYSCHAR`, which `.IF` tests.
  /// The decoded text of a file as `.INCLUDE` names it; nothing if it cannot be read.
  std::function<std::optional<std::string>(const std::string&)> include;
};

/// Reads decoded text; all before the first directive, such as a PDF's statements, is passed over.
/// A line that is not understood is kept as prose, and what cannot be included or referred to
/// leaves a note in its place. Throws only if insertions pass `limits::file_bytes`.
HelpText parse_help(std::string_view text, const HelpContext& context = {});
/// Adds the HELP of each parameter that has no short help yet.
void add_inline_help(HelpText& help, std::span<const Variable> parameters);
/// The title on one line, reading no further than its end.
std::string parse_help_title(std::string_view text, const HelpContext& context = {});

/// The words of `text`, one blank apart.
std::string on_one_line(std::string_view text);

}  // namespace tae
