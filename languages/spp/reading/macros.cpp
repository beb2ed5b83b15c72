#include "languages/spp/reading/macros.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "languages/spp/reading/hoisting.hpp"

namespace tae::spp {
namespace {

using Tokens = std::vector<Token>;

/// In characters, counting each rescan: what one use of a macro may give, and what all may give
/// beyond a multiple of the source's length.
constexpr std::size_t most_of_one_use = 100'000;
constexpr std::size_t most_of_all_uses = 1'000'000;
constexpr std::size_t most_growth = 50;

struct Macro {
  Tokens body;
  bool has_parameters = false;
};

/// A use of a macro whose arguments are being read.
struct MacroUse {
  Token name;
  std::shared_ptr<const Macro> macro;
  std::vector<Tokens> arguments{1};
  int open_brackets = 1;
};

/// Works as Ratfor does: arguments are expanded as they are read, and each result is read again.
class Expander {
 public:
  Expander(IncludingReader& reader, Expansion& expansion, std::vector<Diagnostic>& faults)
      : reader_(reader), expansion_(expansion), faults_(faults) {}

  void run() {
    Token token = next();
    for (; token.sort != Token::Sort::end; token = next()) {
      if (token.sort == Token::Sort::name) {
        read_name(std::move(token));
      } else {
        if (token.sort == Token::Sort::line_end && !uses_.empty() && !line_goes_on())
          abandon_uses();
        pass_on(std::move(token));
      }
      if (given_by_use_ > most_of_one_use) refuse_runaway();
      if (given_by_all_ > most_of_all_uses + most_growth * source_length_) return refuse_growth();
    }
    abandon_uses();
    expansion_.append("\n", token.origin);
  }

 private:
  Token next() {
    if (pending_.empty()) {
      Token token = reader_.next();
      source_length_ += token.text.size();
      return token;
    }
    Token token = std::move(pending_.back());
    pending_.pop_back();
    return token;
  }

  Token next_visible() {
    Token token = next();
    while (token.sort == Token::Sort::blank) token = next();
    return token;
  }

  void read_name(Token name) {
    if (name.text == "define") return read_definition(name);
    const auto found = macros_.find(name.text);
    if (found == macros_.end()) return pass_on(std::move(name));
    if (uses_.empty() && is_past_outermost(name)) {
      outermost_ = name;
      given_by_use_ = 0;
    }
    MacroUse use{std::move(name), found->second};
    if (use.macro->has_parameters) {
      Token after = next_visible();
      if (after.opens()) return uses_.push_back(std::move(use));
      pending_.push_back(std::move(after));
      pending_.push_back({Token::Sort::blank, " ", use.name.origin});
    }
    replace(use);
  }

  /// Whether a name comes from the source, and not from the result of the outermost use.
  [[nodiscard]] bool is_past_outermost(const Token& name) const {
    return name.origin.file != last_replaced_.file || name.origin.offset > last_replaced_.offset;
  }

  /// `define NAME text`, to the end of the line, or `define (NAME, text)`.
  void read_definition(const Token& keyword) {
    Token name = next_visible();
    const bool is_enclosed = name.opens();
    if (is_enclosed) name = next_visible();
    const bool is_named =
        name.sort == Token::Sort::name && (!is_enclosed || next_visible().text == ",");
    if (!is_named) {
      faults_.push_back(keyword.origin.fault(
          "SPP-MACRO", "a macro is written: define NAME text, or define (NAME, text)"));
      while (!name.ends_line()) name = next();
      return pending_.push_back(std::move(name));
    }
    Macro macro{is_enclosed ? read_enclosed_body(name) : read_rest_of_line()};
    while (!macro.body.empty() && macro.body.back().sort == Token::Sort::blank)
      macro.body.pop_back();
    macro.has_parameters = std::ranges::count(macro.body, Token::Sort::parameter, &Token::sort) > 0;
    macros_[name.text] = std::make_shared<const Macro>(std::move(macro));
  }

  Tokens read_rest_of_line() {
    Tokens body;
    Token token = next_visible();
    for (; !token.ends_line(); token = next()) body.push_back(std::move(token));
    pending_.push_back(std::move(token));
    return body;
  }

  Tokens read_enclosed_body(const Token& name) {
    Tokens body;
    int open_brackets = 1;
    for (Token token = next_visible(); token.sort != Token::Sort::end; token = next()) {
      if (token.opens()) ++open_brackets;
      if (token.closes() && --open_brackets == 0) return body;
      body.push_back(std::move(token));
    }
    faults_.push_back(
        name.origin.fault("SPP-MACRO", "the definition of " + name.text + " lacks its closing )"));
    return {};
  }

  /// Gives a token to the use that is reading its arguments, or else to the result.
  void pass_on(Token token) {
    if (uses_.empty()) return expansion_.append(token.text, token.origin);
    MacroUse& use = uses_.back();
    if (token.opens()) ++use.open_brackets;
    if (token.closes() && --use.open_brackets == 0) {
      const MacroUse complete = std::move(use);
      uses_.pop_back();
      note_replaced(token.origin);
      replace(complete);
    } else if (token.text == "," && use.open_brackets == 1) {
      use.arguments.emplace_back();
    } else {
      use.arguments.back().push_back(std::move(token));
    }
  }

  void note_replaced(Origin origin) {
    if (origin.file != last_replaced_.file || origin.offset > last_replaced_.offset)
      last_replaced_ = origin;
  }

  void replace(const MacroUse& use) {
    note_replaced(use.name.origin);
    const std::size_t first = pending_.size();
    for (const Token& token : use.macro->body) {
      if (given_by_use_ > most_of_one_use) break;
      if (token.sort != Token::Sort::parameter) {
        give({token.sort, token.text, use.name.origin});
      } else if (const auto index = static_cast<std::size_t>(token.text[1] - '1');
                 index < use.arguments.size()) {
        for (const Token& part : use.arguments[index]) give(part);
      }
    }
    std::reverse(pending_.begin() + static_cast<std::ptrdiff_t>(first), pending_.end());
  }

  void give(Token token) {
    given_by_use_ += token.text.size();
    given_by_all_ += token.text.size();
    pending_.push_back(std::move(token));
  }

  /// Arguments go on past the end of a line, unless that would set two operands side by side.
  bool line_goes_on() {
    const Tokens& argument = uses_.back().arguments.back();
    const auto last = std::find_if(argument.rbegin(), argument.rend(), [](const Token& token) {
      return token.sort != Token::Sort::blank;
    });
    if (last == argument.rend() || (last->sort == Token::Sort::other && !last->closes()))
      return true;
    pending_.push_back(next_visible());
    return pending_.back().sort != Token::Sort::name;
  }

  void abandon_uses() {
    if (uses_.empty()) return;
    const Token& name = uses_.back().name;
    faults_.push_back(
        name.origin.fault("SPP-MACRO", "the arguments of " + name.text + " lack their closing )"));
    expansion_.append(reported_mark, name.origin);
    uses_.clear();
  }

  void refuse_runaway() {
    faults_.push_back(outermost_.origin.fault(
        "SPP-MACRO",
        fmt::format(
            "the macro {} never ends, or gives more than {} characters; is it defined by itself?",
            outermost_.text, most_of_one_use)));
    // Of what is waiting, only a token that was read ahead belongs to the source.
    std::erase_if(pending_, [&](const Token& token) { return !is_past_outermost(token); });
    uses_.clear();
    given_by_use_ = 0;
    expansion_.append(reported_mark, outermost_.origin);
    macros_[outermost_.text] =
        std::make_shared<const Macro>(Macro{{{Token::Sort::constant, std::string(reported_mark)}}});
  }

  void refuse_growth() {
    faults_.push_back(outermost_.origin.fault(
        "SPP-LIMIT", fmt::format("macros make this file more than {} times as long", most_growth)));
    expansion_.append(reported_mark, outermost_.origin);
  }

  HoistingReader reader_;
  Expansion& expansion_;
  std::vector<Diagnostic>& faults_;
  std::unordered_map<std::string, std::shared_ptr<const Macro>> macros_;
  Tokens pending_;  ///< To be read before the source goes on, the last first.
  std::vector<MacroUse> uses_;
  Token outermost_;       ///< The use in the source that is being expanded.
  Origin last_replaced_;  ///< Where the text that it replaces ends.
  std::size_t given_by_use_ = 0;
  std::size_t given_by_all_ = 0;
  std::size_t source_length_ = 0;
};

}  // namespace

void expand_macros(IncludingReader& reader, Expansion& expansion, std::vector<Diagnostic>& faults) {
  Expander(reader, expansion, faults).run();
}

}  // namespace tae::spp
