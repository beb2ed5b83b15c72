#include "pdf-parser/menu_text.hpp"

#include <tao/pegtl.hpp>
#include <utility>

#include "globals/text.hpp"
#include "pdf-parser/help_directive.hpp"

namespace tae {
namespace menu_syntax {
namespace {

namespace peg = tao::pegtl;

enum class Verb : std::uint8_t { title, proc, menu, command, entry_help, help, end };

struct Directive {
  Verb verb = Verb::end;
  std::string_view operand;
};

template <Verb, class... Spelling>
struct word : peg::seq<Spelling..., peg::at<peg::sor<peg::blank, peg::one<'!'>, peg::eof>>> {};
struct quoted : peg::seq<peg::one<'"'>, peg::until<peg::sor<peg::one<'"'>, peg::eof>>> {};
/// It ends at a comment.
struct operand : peg::star<peg::sor<quoted, peg::not_one<'!'>>> {};

// A real file has stray digits before its .TITLE.
struct verb
    : peg::sor<word<Verb::title, peg::star<peg::digit>, TAO_PEGTL_ISTRING(".title")>,
               word<Verb::proc, TAO_PEGTL_ISTRING(".proc")>,
               word<Verb::menu, TAO_PEGTL_ISTRING(".menu")>,
               word<Verb::command, TAO_PEGTL_ISTRING(".comm"), peg::opt<TAO_PEGTL_ISTRING("and")>>,
               word<Verb::entry_help, TAO_PEGTL_ISTRING(".ehelp")>,
               word<Verb::help, TAO_PEGTL_ISTRING(".help")>,
               word<Verb::end, TAO_PEGTL_ISTRING(".end")>> {};
struct directive : peg::seq<verb, operand> {};

template <class Rule>
struct Record : peg::nothing<Rule> {};

template <Verb Which, class... Spelling>
struct Record<word<Which, Spelling...>> {
  static void apply0(Directive& found) { found.verb = Which; }
};

template <>
struct Record<operand> {
  template <class Input>
  static void apply(const Input& input, Directive& found) {
    found.operand = trim(input.string_view());
  }
};

std::optional<Directive> parse_directive(std::string_view line) {
  peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*> input(line.data(),
                                                                               line.size(), "");
  Directive found;
  if (!peg::parse<directive, Record>(input, found)) return std::nullopt;
  return found;
}

class Reader {
 public:
  explicit Reader(const HelpContext& context) : context_(context), conditions_(context.system) {}

  MenuText read(std::string_view text) && {
    while (!text.empty() && block_ != nullptr) {
      std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
      ++line_;
      if (!trim(line).starts_with('!') && conditions_.keep(help_syntax::parse_directive(line)))
        read_line(line);
    }
    finish(menu_.title);
    finish(menu_.help);
    for (MenuEntry& entry : menu_.entries) {
      finish(entry.text);
      finish(entry.help);
    }
    return std::move(menu_);
  }

 private:
  void read_line(std::string_view line) {
    if (std::exchange(continued_, false)) return add_to_target(trim(line));
    const auto found = parse_directive(line);
    if (!found) return add_line(line);
    switch (found->verb) {
      case Verb::proc: return add_entry(MenuEntry::Kind::proc, found->operand);
      case Verb::menu: return add_entry(MenuEntry::Kind::menu, found->operand);
      case Verb::command: return add_entry(MenuEntry::Kind::command, found->operand);
      case Verb::end: block_ = nullptr; return;
      case Verb::title: block_ = &menu_.title; break;
      case Verb::help: block_ = &menu_.help; break;
      case Verb::entry_help:
        block_ = menu_.entries.empty() ? &menu_.help : &menu_.entries.back().help;
    }
    if (!found->operand.empty()) add_line(found->operand);
  }

  void add_line(std::string_view line) { block_->append(line).push_back('\n'); }

  void add_entry(MenuEntry::Kind kind, std::string_view target) {
    block_ = &menu_.entries.emplace_back(MenuEntry{.kind = kind, .line = line_}).text;
    add_to_target(target);
  }

  void add_to_target(std::string_view text) {
    continued_ = text.ends_with('+');
    menu_.entries.back().target += text.substr(0, text.size() - (continued_ ? 1 : 0));
  }

  /// Obeys the directives of help text, such as .PAGE and .INCLUDE.
  void finish(std::string& text) const {
    const HelpText help = parse_help(".help\n" + text, context_);
    text.clear();
    for (const HelpBlock& block : help.blocks) {
      if (!text.empty()) text += "\n\n";
      text += block.name.empty() ? block.text : block.name + '\n' + block.text;
    }
  }

  const HelpContext& context_;
  help_syntax::Conditions conditions_;
  MenuText menu_;
  std::string* block_ = &menu_.title;  // Where prose goes; null after .END.
  int line_ = 0;
  bool continued_ = false;
};

}  // namespace
}  // namespace menu_syntax

MenuText parse_menu(std::string_view text, const HelpContext& context) {
  return menu_syntax::Reader(context).read(text);
}

}  // namespace tae
