#include "pdf-parser/help_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "globals/error.hpp"
#include "globals/limits.hpp"
#include "globals/text.hpp"
#include "pdf-parser/help_directive.hpp"

namespace tae {
namespace {

/// Gathers lines into blocks.
class HelpReader {
 public:
  HelpReader(const HelpContext& context, bool title_only)
      : context_(context), title_only_(title_only) {}

  HelpText read(std::string_view text) && {
    read_lines(text);
    resolve_references();
    for (HelpBlock& block : help_.blocks) block.text = without_margins(block.text);
    return std::move(help_);
  }

 private:
  using Directive = help_syntax::Directive;
  using Verb = help_syntax::Verb;
  using Kind = HelpBlock::Kind;
  using Key = std::tuple<Kind, std::string, HelpLevel>;

  struct Reference {
    std::size_t block;
    std::size_t offset;
    std::string operand;
  };

  static std::string_view without_margins(std::string_view text) {
    const auto first = text.find_first_not_of("\n\f");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of("\n\f") - first + 1);
  }

  void read_lines(std::string_view text) {
    while (!text.empty() && !finished_) {
      std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      const bool form_feed = line.starts_with('\f');
      if (form_feed) line.remove_prefix(1);
      while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
      if (form_feed) read_line(".page");
      if (!trim(line).starts_with('!')) read_line(line);
    }
  }

  void read_line(std::string_view line) {
    const auto found = help_syntax::parse_directive(line);
    if (!conditions_.keep(found)) return;
    if (!found || !apply(*found)) add_prose(line);
  }

  /// False if the directive makes no sense here, and so is prose.
  bool apply(const Directive& found) {
    switch (found.verb) {
      case Verb::title: open(Kind::title, found); break;
      case Verb::help: open(Kind::description, found); break;
      case Verb::level1: start_level(HelpLevel::brief); return true;
      case Verb::level2: start_level(HelpLevel::detailed); return true;
      case Verb::variable:
        if (!level_ && found.name.empty()) return false;
        open(Kind::parameter, found);
        break;
      case Verb::subcommand: open(Kind::subcommand, found); break;
      case Verb::page: add_line("\f"); break;
      case Verb::include: insert_file(std::string(found.name)); return true;
      case Verb::reference: note_reference(found.rest); return true;
      default: close(); return true;
    }
    if (!found.rest.empty()) add_line(found.rest);
    return true;
  }

  void close() {
    finished_ = title_only_ && is_open_ && help_.blocks.back().kind == Kind::title;
    is_open_ = false;
  }

  void start_level(HelpLevel level) {
    close();
    level_ = level;
  }

  void open(Kind kind, const Directive& found) {
    close();
    is_open_ = true;
    const bool is_entry = kind == Kind::parameter || kind == Kind::subcommand;
    const HelpLevel level = is_entry ? level_.value_or(HelpLevel::brief) : HelpLevel::brief;
    help_.blocks.push_back({kind, level, std::string(found.name), std::string(found.proc),
                            std::string(found.subcommand), ""});
  }

  void add_line(std::string_view line) {
    if (is_open_) help_.blocks.back().text.append(line).push_back('\n');
  }

  void add_prose(std::string_view line) {
    if (!is_open_ && level_ && !line.empty()) open(Kind::note, {});
    if (!is_open_) return;
    HelpBlock& block = help_.blocks.back();
    const bool awaits_name =
        block.kind == Kind::parameter && block.name.empty() && block.text.empty();
    if (awaits_name && is_name(trim(line))) {
      block.name = trim(line);
    } else {
      add_line(line);
    }
  }

  void charge(std::size_t bytes) {
    inserted_ += bytes;
    if (inserted_ <= limits::file_bytes) return;
    throw Error("TAE-BADHLPDIR", fmt::format(".INCLUDE and .REFERENCE insert more than {} MB",
                                             limits::file_bytes >> 20));
  }

  void insert_file(const std::string& file_name) {
    if (including_) return add_line(fmt::format("({} is included by an included file)", file_name));
    const auto text = context_.include ? context_.include(file_name) : std::nullopt;
    if (!text) return add_line(fmt::format("(cannot read the included file {})", file_name));
    charge(text->size());
    including_ = true;
    read_lines(*text);
    including_ = false;
  }

  void note_reference(std::string_view operand) {
    if (!is_open_) return;
    references_.push_back(
        {help_.blocks.size() - 1, help_.blocks.back().text.size(), std::string(operand)});
  }

  static std::optional<Kind> kind_of(Verb which) {
    switch (which) {
      case Verb::title: return Kind::title;
      case Verb::help: return Kind::description;
      case Verb::variable: return Kind::parameter;
      case Verb::subcommand: return Kind::subcommand;
      default: return std::nullopt;
    }
  }

  /// The text referred to: of the same level, unless only the other has a different block.
  [[nodiscard]] std::string referred_text(const Reference& from,
                                          const std::map<Key, std::size_t>& index) const {
    const auto found = help_syntax::parse_directive(from.operand);
    if (const auto kind = found ? kind_of(found->verb) : std::nullopt) {
      for (const HelpLevel level :
           {help_.blocks[from.block].level, HelpLevel::detailed, HelpLevel::brief}) {
        const auto entry = index.find({*kind, upper(found->name), level});
        if (entry != index.end() && entry->second != from.block) {
          return help_.blocks[entry->second].text;
        }
      }
    }
    return fmt::format("(there is no {} to refer to)\n", from.operand);
  }

  void resolve_references() {
    if (references_.empty()) return;
    std::map<Key, std::size_t> index;
    for (std::size_t i = 0; i < help_.blocks.size(); ++i) {
      const HelpBlock& block = help_.blocks[i];
      index.emplace(Key{block.kind, upper(block.name), block.level}, i);
    }
    for (auto next = references_.begin(); next != references_.end();) {
      const std::size_t block = next->block;
      const std::string_view own = help_.blocks[block].text;
      std::string whole;
      std::size_t copied = 0;
      for (; next != references_.end() && next->block == block; ++next) {
        const std::string inserted = referred_text(*next, index);
        charge(inserted.size());
        whole.append(own.substr(copied, next->offset - copied)).append(inserted);
        copied = next->offset;
      }
      whole.append(own.substr(copied));
      help_.blocks[block].text = std::move(whole);
    }
  }

  const HelpContext& context_;
  help_syntax::Conditions conditions_{context_.system};
  bool title_only_;
  HelpText help_;
  std::vector<Reference> references_;
  std::optional<HelpLevel> level_;
  std::size_t inserted_ = 0;
  bool is_open_ = false;  // Prose goes to the last block.
  bool including_ = false;
  bool finished_ = false;
};

std::string_view first_help_block(const HelpText& help, HelpBlock::Kind kind,
                                  HelpLevel level = HelpLevel::brief, std::string_view name = {}) {
  for (const HelpBlock& block : help.blocks) {
    if (block.kind == kind && block.level == level && equal_folded(block.name, name) &&
        !block.text.empty()) {
      return block.text;
    }
  }
  return {};
}

/// Higher is better; 0 is no fit. Another proc's entry is a last resort, because a stray word
/// after the name reads as a proc.
int help_scope_fit(const HelpBlock& block, std::string_view proc, std::string_view subcommand) {
  const bool for_subcommand = !block.subcommand.empty();
  if (for_subcommand && !abbreviates(block.subcommand, subcommand)) return 0;
  if (!block.proc.empty() && !equal_folded(block.proc, proc)) return 1;
  return 2 + (for_subcommand ? 2 : 0) + (block.proc.empty() ? 0 : 1);
}

}  // namespace

std::string_view HelpText::title() const { return first_help_block(*this, HelpBlock::Kind::title); }

std::string_view HelpText::description() const {
  return first_help_block(*this, HelpBlock::Kind::description);
}

std::string_view HelpText::subcommand(HelpLevel level, std::string_view name) const {
  return first_help_block(*this, HelpBlock::Kind::subcommand, level, name);
}

std::string_view HelpText::parameter(HelpLevel level, std::string_view name, std::string_view proc,
                                     std::string_view subcommand) const {
  std::string_view best;
  int best_fit = 0;
  for (const std::size_t position : index_.starting(blocks, name, &HelpBlock::name)) {
    const HelpBlock& block = blocks[position];
    if (block.kind != HelpBlock::Kind::parameter || block.level != level || block.text.empty() ||
        !equal_folded(block.name, name)) {
      continue;
    }
    if (const int fit = help_scope_fit(block, proc, subcommand); fit > best_fit) {
      best = block.text;
      best_fit = fit;
    }
  }
  return best;
}

HelpText parse_help(std::string_view text, const HelpContext& context) {
  return HelpReader(context, false).read(text);
}

std::string parse_help_title(std::string_view text, const HelpContext& context) {
  return on_one_line(HelpReader(context, true).read(text).title());
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : trim(text)) {
    if (!is_blank(c)) {
      line += c;
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return line;
}

void add_inline_help(HelpText& help, std::span<const Variable> parameters) {
  for (const Variable& parameter : parameters) {
    const std::string& text = parameter.declaration().notes().help;
    if (!text.empty() && help.parameter(HelpLevel::brief, parameter.name()).empty())
      help.blocks.push_back(
          {.kind = HelpBlock::Kind::parameter, .name = parameter.name(), .text = text});
    add_inline_help(help, parameter.qualifiers());
  }
}

}  // namespace tae
