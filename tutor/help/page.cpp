#include "tutor/help/page.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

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

/// Puts help on a page, and knows which blocks it has used.
class PageWriter {
 public:
  PageWriter(Page& page, const HelpText& help) : page_(page), help_(help) {
    used_ = {help.title().data(), help.description().data()};
  }

  void add_parameter(const Interface& proc, const Variable& parameter,
                     const std::string& owner = "") {
    const auto text = [&](HelpLevel level) {
      return help_.parameter(level, parameter.name(), proc.name, proc.subcommand);
    };
    page_.add_heading(owner + parameter.name(), parameter_facts(parameter.declaration()));
    const std::string_view brief = text(HelpLevel::brief);
    add_levels(brief.empty() ? parameter.declaration().notes().help : brief,
               text(HelpLevel::detailed));
    for (const Variable& qualifier : parameter.qualifiers())
      add_parameter(proc, qualifier, owner + parameter.name() + '.');
  }

  void add_parameters(const Interface& proc, bool of_subcommand) {
    for (const Variable& parameter : proc.parameters) {
      if (parameter.declaration().in_subcommand == of_subcommand) add_parameter(proc, parameter);
    }
  }

  void add_subcommand(const Interface& proc, const Subcommand& subcommand) {
    page_.add_heading(fmt::format("{}-{}", proc.name, subcommand.name),
                      subcommand.is_default ? "the default subcommand" : "subcommand");
    add_levels(help_.subcommand(HelpLevel::brief, subcommand.name),
               help_.subcommand(HelpLevel::detailed, subcommand.name));
  }

  /// Real files describe keywords as if they were parameters, and misspell or repeat names.
  void add_unused() {
    bool is_first = true;
    for (const HelpBlock& block : help_.blocks) {
      if (block.text.empty() || used_.contains(block.text.data())) continue;
      if (std::exchange(is_first, false)) page_.add_heading("More in the help file");
      if (block.name.empty()) {
        start_paragraph(page_);
      } else {
        page_.add_heading(block.name);
      }
      add_lines(page_, block.text);
    }
  }

 private:
  void add_levels(std::string_view brief, std::string_view detailed) {
    used_.insert({brief.data(), detailed.data()});
    if (!brief.empty() && on_one_line(detailed).find(on_one_line(brief)) == std::string::npos) {
      add_lines(page_, brief);
      page_.add_text(detailed);
    } else {
      add_lines(page_, detailed);
    }
  }

  Page& page_;
  const HelpText& help_;
  std::set<const char*> used_;
};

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

HelpContext help_context(Host& host, const std::string& file) {
  const auto include = [&host, file](const std::string& name) -> std::optional<std::string> {
    const bool has_folder = name.find('/') != std::string::npos;
    const std::string folder =
        file.find('/') == std::string::npos ? "./" : file.substr(0, file.rfind('/') + 1);
    const std::string path = host.find_file(has_folder ? name : folder + name, ".hlp");
    return path.empty() ? std::nullopt : std::optional(host.read_text(path));
  };
  return {.system = host.global("$SYSCHAR"), .include = include};
}

HelpText read_help(Host& host, const std::string& file) {
  if (file.empty()) return {};
  try {
    HelpText help = parse_help(host.read_text(file), help_context(host, file));
    for (HelpBlock& block : help.blocks) block.text = host.substitute(block.text);
    return help;
  } catch (const Error& error) {
    HelpText excuse;
    excuse.blocks.push_back({.kind = HelpBlock::Kind::description, .text = error.text()});
    return excuse;
  }
}

HelpText read_help(Host& host, const Interface& proc) {
  HelpText help = read_help(host, proc.help_file);
  add_inline_help(help, proc.parameters);
  return help;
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
  if (parameter.initial.is_null() && !parameter.null_word.empty())
    facts.push_back("default " + std::string(parameter.null_word));
  if (parameter.initial.count() > 0)
    facts.push_back("default " + shortened(typed_text(parameter, parameter.initial)));
  if (parameter.is_conditional()) facts.push_back("only when " + parameter.notes().when);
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
  PageWriter(page, help).add_parameter(proc, parameter);
}

Page proc_page(const Interface& proc, const HelpText& help, std::span<const Interface> others) {
  const bool is_whole = others.size() + 1 >= proc.subcommands.size();
  Page page{
      .name = is_whole || proc.subcommand.empty() ? proc.name : proc.name + '-' + proc.subcommand,
      .title = one_plain_line(help.title())};
  page.add_text(help.description());
  PageWriter writer(page, help);
  writer.add_parameters(proc, false);
  for (const Subcommand& subcommand : proc.subcommands) {
    const auto other = std::ranges::find(others, subcommand.name, &Interface::subcommand);
    const bool is_chosen = subcommand.name == proc.subcommand;
    if (is_chosen || is_whole || proc.subcommand.empty()) writer.add_subcommand(proc, subcommand);
    if (is_chosen) writer.add_parameters(proc, true);
    if (other != others.end()) writer.add_parameters(*other, true);
  }
  if (is_whole) writer.add_unused();
  return page;
}

}  // namespace tae::tutor
