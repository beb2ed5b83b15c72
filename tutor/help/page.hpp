#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pdf-parser/help_text.hpp"
#include "tutor/host.hpp"
#include "tutor/screen/styled_text.hpp"

namespace tae::tutor {

/// Help on one topic, before it is fitted to a window.
struct Page {
  std::string name;
  std::string title;
  std::vector<StyledLine> lines;

  /// Both leave one empty line after what came before.
  void add_heading(std::string_view heading, std::string_view remark = {});
  /// Text as a help file has it.
  void add_text(std::string_view text);
  /// Without styles, for a pipe or a file.
  [[nodiscard]] std::string plain_text() const;
};

/// For reading the help text in `file`. It refers to `host`.
HelpContext help_context(Host& host, const std::string& file);
/// The help in a PDF, `.hlp` or menu file, with its `&` references substituted. Never throws: help
/// that cannot be read says so.
HelpText read_help(Host& host, const std::string& file);
/// That of a proc, with what its PARM statements add.
HelpText read_help(Host& host, const Interface& proc);

/// "integer · 1 to 4 values · 0 to 255 · default 0"
std::string parameter_facts(const Declaration& parameter);
/// The long help of a parameter, or else its short help.
std::string_view parameter_text(const HelpText& help, const Interface& proc, std::string_view name);

/// Adds a parameter's facts and help, and those of its qualifiers.
void add_parameter(Page& page, const HelpText& help, const Interface& proc,
                   const Variable& parameter);
/// All that there is to say about a proc: description, subcommands and parameters.
/// `others` is the proc with each of its other subcommands chosen. Once all are there, text that
/// belongs to nothing declared is shown too.
Page proc_page(const Interface& proc, const HelpText& help, std::span<const Interface> others = {});

}  // namespace tae::tutor
