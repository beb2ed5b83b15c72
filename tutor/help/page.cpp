#include "tutor/help/page.hpp"

#include <fmt/core.h>

#include "globals/text.hpp"

namespace tae::tutor {
namespace {

void start_paragraph(Page& page) {
  if (!page.lines.empty() && !trim(text_of(page.lines.back())).empty()) page.lines.emplace_back();
}

void add_lines(Page& page, std::string_view text) {
  for (StyledLine& line : styled_lines(text)) {
    // Old help is padded to fill pages, and we have none.
    if (trim(text_of(line)).empty()) {
      start_paragraph(page);
    } else {
      page.lines.push_back(std::move(line));
    }
  }
}

void add_under(Page& page, const HelpText& help, const Interface& proc, const Variable& parameter,
               const std::string& owner) {
  page.add_heading(owner + parameter.name(), parameter_facts(parameter.declaration()));
  add_lines(page, parameter_text(help, proc, parameter.name()));
  for (const Variable& qualifier : parameter.qualifiers())
    add_under(page, help, proc, qualifier, owner + parameter.name() + '.');
}

}  // namespace

void Page::add_heading(std::string_view heading, std::string_view remark) {
  start_paragraph(*this);
  lines.push_back({{std::string(heading), style::heading},
                   {remark.empty() ? "" : "  " + std::string(remark), style::faint}});
}

void Page::add_text(std::string_view text) {
  if (!text.empty()) start_paragraph(*this);
  add_lines(*this, text);
}

std::string Page::plain_text() const {
  std::string text = title.empty() ? name : fmt::format("{} - {}", name, title);
  if (!lines.empty()) text += '\n';
  for (const StyledLine& line : lines) {
    const std::string plain = text_of(line);
    text += '\n' + plain.substr(0, plain.find_last_not_of(' ') + 1);
  }
  return printable(text);
}

HelpText read_help(Host& host, const std::string& file) {
  if (file.empty()) return {};
  const auto include = [&](const std::string& name) -> std::optional<std::string> {
    const bool has_folder = name.find('/') != std::string::npos;
    const std::string folder =
        file.find('/') == std::string::npos ? "./" : file.substr(0, file.rfind('/') + 1);
    const std::string path = host.find_file(has_folder ? name : folder + name, ".hlp");
    return path.empty() ? std::nullopt : std::optional(host.read_text(path));
  };
  try {
    HelpText help =
        parse_help(host.read_text(file), {.system = host.global("$SYSCHAR"), .include = include});
    for (HelpBlock& block : help.blocks) block.text = host.substitute(block.text);
    return help;
  } catch (const Error& error) {
    return {{{.kind = HelpBlock::Kind::description, .text = error.text()}}};
  }
}

std::string parameter_facts(const Declaration& parameter) {
  if (parameter.type == Type::name) return "the name of a variable";
  std::vector<std::string> facts{std::string(declared_type_name(parameter))};
  if (parameter.type == Type::string && parameter.max_length < limits::text_bytes) {
    facts.front() += fmt::format(" up to {} long", parameter.max_length);
  }
  if (parameter.max_count == limits::values) {
    facts.emplace_back("any number of values");
  } else if (parameter.max_count > 1 || parameter.nullable) {
    facts.push_back(parameter.max_count > 1 ? describe_count(parameter) : "may be null");
  }
  if (!parameter.valid_strings.empty()) facts.push_back(join(parameter.valid_strings, ", "));
  if (!parameter.valid_ranges.empty()) facts.push_back(describe_valid(parameter));
  if (parameter.initial.is_unset()) facts.emplace_back("required");
  if (parameter.initial.count() > 0)
    facts.push_back("default " + shortened(argument_text(parameter.initial)));
  return join(facts, " · ");
}

std::string_view parameter_text(const HelpText& help, const Interface& proc,
                                std::string_view name) {
  const std::string_view text =
      help.parameter(HelpLevel::detailed, name, proc.name, proc.subcommand);
  return text.empty() ? help.parameter(HelpLevel::brief, name, proc.name, proc.subcommand) : text;
}

void add_parameter(Page& page, const HelpText& help, const Interface& proc,
                   const Variable& parameter) {
  add_under(page, help, proc, parameter, "");
}

Page proc_page(const Interface& proc, const HelpText& help) {
  Page page{.name = proc.subcommand.empty() ? proc.name : proc.name + '-' + proc.subcommand,
            .title = one_plain_line(help.title())};
  page.add_text(help.description());
  for (const Subcommand& subcommand : proc.subcommands) {
    page.add_heading(fmt::format("{}-{}", proc.name, subcommand.name),
                     subcommand.is_default ? "the default subcommand" : "subcommand");
    const std::string_view text = help.subcommand(HelpLevel::detailed, subcommand.name);
    add_lines(page, text.empty() ? help.subcommand(HelpLevel::brief, subcommand.name) : text);
  }
  for (const Variable& parameter : proc.parameters) add_parameter(page, help, proc, parameter);
  return page;
}

}  // namespace tae::tutor
