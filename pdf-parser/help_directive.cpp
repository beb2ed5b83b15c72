#include "pdf-parser/help_directive.hpp"

#include <tao/pegtl.hpp>
#include <utility>

#include "globals/text.hpp"

namespace tae::help_syntax {
namespace {

namespace peg = tao::pegtl;
using peg::opt, peg::plus, peg::seq, peg::sor, peg::star;

template <Verb, class... Spelling>
struct verb : seq<Spelling...> {};
template <Verb Which, class... Spelling>
using word = verb<Which, Spelling..., peg::at<sor<peg::blank, peg::eof>>>;

struct gap : star<peg::blank> {};
struct identifier : plus<sor<peg::identifier_other, peg::one<'$', '.'>>> {};
struct name : identifier {};
struct file : plus<peg::not_one<' ', '\t'>> {};
struct proc : identifier {};
struct subcommand : identifier {};
struct rest : star<peg::any> {};

struct scope : seq<opt<proc>, gap, opt<peg::one<'-'>, subcommand>, peg::eof> {};
// Looking ahead keeps the first word of a sentence from being recorded as a proc.
struct scope_or_prose : sor<seq<peg::at<scope>, scope>, rest> {};

// Real files have .VARI, .VARIALBE, .VARI_NAME, .PARM, .VAL and ".KEYWORD - NAME".
struct variable_word
    : sor<seq<TAO_PEGTL_ISTRING("var"), star<peg::alpha>>, TAO_PEGTL_ISTRING("parm"),
          TAO_PEGTL_ISTRING("val"), TAO_PEGTL_ISTRING("keyword")> {};
struct variable : seq<verb<Verb::variable, variable_word, sor<peg::one<'_', ' ', '\t'>, peg::eof>>,
                      star<peg::one<' ', '\t', '-'>>, opt<name>, gap, scope_or_prose> {};

struct heading : sor<word<Verb::title, TAO_PEGTL_ISTRING("title")>,
                     word<Verb::help, TAO_PEGTL_ISTRING("help")>,
                     word<Verb::level1, TAO_PEGTL_ISTRING("level"), gap, peg::one<'1'>>,
                     word<Verb::level2, TAO_PEGTL_ISTRING("level"), gap, peg::one<'2'>>> {};
struct subcommand_entry : seq<word<Verb::subcommand, TAO_PEGTL_ISTRING("subc"), star<peg::alpha>>,
                              gap, opt<peg::one<'-'>>, name, gap, rest> {};
struct page
    : seq<verb<Verb::page, TAO_PEGTL_ISTRING("page"), star<peg::not_one<' ', '\t'>>>, gap, rest> {};
struct end_word
    : sor<TAO_PEGTL_ISTRING("end_help"), TAO_PEGTL_ISTRING("end"), TAO_PEGTL_ISTRING("en")> {};
struct end : seq<word<Verb::end, end_word>, gap, sor<peg::eof, peg::one<'!'>>> {};

struct test : sor<word<Verb::if_set, opt<TAO_PEGTL_ISTRING("else")>, TAO_PEGTL_ISTRING("if")>,
                  word<Verb::if_unset, TAO_PEGTL_ISTRING("ifn")>,
                  word<Verb::if_set_once, TAO_PEGTL_ISTRING("if1")>,
                  word<Verb::if_unset_once, TAO_PEGTL_ISTRING("ifn1")>> {};
struct condition
    : sor<seq<test, gap, name, peg::eof>, word<Verb::if_end, TAO_PEGTL_ISTRING("ifend")>> {};
struct include : seq<word<Verb::include, TAO_PEGTL_ISTRING("include")>, gap, file, peg::eof> {};
/// Its operand is another directive.
struct reference : seq<word<Verb::reference, TAO_PEGTL_ISTRING("reference")>, gap, rest> {};

struct directive
    : sor<seq<peg::one<'.'>, sor<variable, page, seq<heading, gap, rest>, subcommand_entry, end,
                                 condition, include, reference>>,
          // An indented directive is prose, unless it can only be a slip.
          seq<peg::blank, peg::one<'.'>, peg::at<variable_word, gap, identifier, peg::eof>,
              variable>> {};

template <class Rule>
struct Record : peg::nothing<Rule> {};

template <Verb Which, class... Spelling>
struct Record<verb<Which, Spelling...>> {
  static void apply0(Directive& found) { found.verb = Which; }
};

template <std::string_view Directive::* Field>
struct RecordText {
  template <class Input>
  static void apply(const Input& input, Directive& found) {
    found.*Field = input.string_view();
  }
};

// clang-format off
template <> struct Record<name> : RecordText<&Directive::name> {};
template <> struct Record<file> : RecordText<&Directive::name> {};
template <> struct Record<proc> : RecordText<&Directive::proc> {};
template <> struct Record<subcommand> : RecordText<&Directive::subcommand> {};
template <> struct Record<rest> : RecordText<&Directive::rest> {};
// clang-format on

}  // namespace

std::optional<Directive> parse_directive(std::string_view line) {
  if (line.substr(0, 2).find('.') == std::string_view::npos) return std::nullopt;
  peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*> input(line.data(),
                                                                               line.size(), "");
  Directive found;
  if (!peg::parse<directive, Record>(input, found)) return std::nullopt;
  return found;
}

bool Conditions::keep(const std::optional<Directive>& found) {
  if (std::exchange(skip_next_, false)) return false;
  if (!found) return !skipping_;
  const auto holds = [&] {
    return std::ranges::any_of(system_,
                               [&](const auto& each) { return equal_folded(each, found->name); });
  };
  switch (found->verb) {
    case Verb::if_set: skipping_ = !holds(); return false;
    case Verb::if_unset: skipping_ = holds(); return false;
    case Verb::if_set_once: skip_next_ = !holds(); return false;
    case Verb::if_unset_once: skip_next_ = holds(); return false;
    case Verb::if_end: skipping_ = false; return false;
    default: return !skipping_;
  }
}

}  // namespace tae::help_syntax
