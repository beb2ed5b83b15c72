#include "tm/tcl/line_template.hpp"

#include <fmt/core.h>

#include "globals/number.hpp"
#include "globals/text.hpp"
#include "tm/session/session.hpp"
#include "tm/tcl/script.hpp"

namespace tae {
namespace {

Error too_long() {
  return {"TAE-LONGCMDLINE",
          fmt::format("after substitution the command is over {} bytes", limits::text_bytes)};
}

void append_value(std::string& text, const Variable& variable, const Template::Hole& hole) {
  const Value& value = variable.value();
  if (value.is_unset())
    throw Error("TAE-NOVALUE", fmt::format("{} has no value to substitute", hole.name));
  if (const auto* const string = value.single<std::string>()) {
    text += *string;
  } else {
    append_substitution(text, value);
  }
}

bool is_word_character(char c) {
  return is_name_part(c) || c == '.' || c == '/' || c == '-' || c == '+' || c == ':' || c == '*' ||
         c == '~';
}

}  // namespace

std::string substitute(TclFrame& frame, std::string_view statement) {
  if (statement.find('&') == std::string_view::npos) return std::string(statement);
  const Template pattern = parse_template(statement);
  std::string text;
  for (const Template::Hole& hole : pattern.holes) {
    text += hole.before;
    append_value(text, frame.variable(hole.name), hole);
    if (text.size() > limits::text_bytes) throw too_long();
  }
  if (pattern.fault) throw Error(*pattern.fault);
  return text + pattern.tail;
}

LineTemplate::LineTemplate(Session& session, Script& script, std::string_view statement)
    : template_(parse_template(statement)) {
  for (const Template::Hole& hole : template_.holes) holes_.push_back({script.slot_for(hole.name)});
  compile_marked(session, script);
}

void LineTemplate::compile_marked(Session& session, Script& script) {
  auto marked = mark::marked_text(template_);
  if (!marked || template_.fault) return;
  Compilation compilation{.session = session, .script = script, .marks = Marks::present};
  auto command = compile(compilation, std::move(*marked));
  if (!compilation.is_fillable) return;

  bool inside_quotes = false;
  const std::string_view text = command->text;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') inside_quotes = !inside_quotes;
    if (text[at] == mark::lead && inside_quotes)
      holes_[mark::hole(text.substr(at))].fit = Fit::inside_quotes;
  }
  for (const std::size_t hole : compilation.numeric_holes) holes_[hole].fit = Fit::digits;
  fillable_ = std::move(command);
}

bool LineTemplate::fits(std::string_view filling, Fit fit) {
  constexpr std::size_t digits_that_always_fit = 9;
  switch (fit) {
    case Fit::inside_quotes:
      // An ampersand would be substituted again after a one-line IF.
      return std::ranges::none_of(filling, [](char c) { return c == '"' || c == '&'; });
    case Fit::word:
      // A final hyphen could complete the null value.
      return !filling.empty() && filling.back() != '-' &&
             std::ranges::all_of(filling, is_word_character);
    case Fit::digits: break;
  }
  return !filling.empty() && filling.size() <= digits_that_always_fit &&
         std::ranges::all_of(filling, is_digit);
}

bool LineTemplate::is_harmless(TclFrame& frame) const {
  return std::ranges::all_of(holes_, [&](const Hole& hole) {
    const Variable* const variable = frame.find(hole.slot);
    if (variable == nullptr) return false;
    const Value* const value = &variable->resolved().value();
    if (value->single<double>() != nullptr) return hole.fit != Fit::digits;
    if (const auto* const integer = value->single<std::int32_t>())
      return *integer >= 0 || hole.fit != Fit::digits;
    const auto* const string = value->single<std::string>();
    return string != nullptr && string->size() <= limits::text_bytes / mark::most &&
           fits(*string, hole.fit);
  });
}

Command* LineTemplate::fill(TclFrame& frame) {
  if (frame.fillings.size() < holes_.size()) frame.fillings.resize(holes_.size());
  bool all_fit = true;
  std::size_t total = 0;
  for (std::size_t i = 0; i < holes_.size(); ++i) {
    std::string& filling = frame.fillings[i];
    filling.clear();
    try {
      const Variable& variable = frame.variable(holes_[i].slot);
      const auto* const integer = variable.value().single<std::int32_t>();
      if (integer != nullptr && holes_[i].fit != Fit::digits) {
        append_integer(filling, *integer);
        continue;
      }
      append_value(filling, variable, template_.holes[i]);
    } catch (Error& error) {
      error.locate(template_.holes[i].offset);
      throw;
    }
    total += filling.size();
    if (total > limits::text_bytes) throw too_long();
    all_fit = all_fit && fits(filling, holes_[i].fit);
  }
  if (template_.fault) throw Error(*template_.fault);
  return all_fit ? fillable_.get() : nullptr;
}

std::shared_ptr<Command> LineTemplate::recompile(Session& session, TclFrame& frame) {
  constexpr std::size_t most_kept = 16;
  text_.clear();
  for (std::size_t i = 0; i < holes_.size(); ++i)
    text_.append(template_.holes[i].before).append(frame.fillings[i]);
  text_ += template_.tail;
  for (const auto& [text, command] : recompiled_) {
    if (text == text_) return command;
  }
  if (recompiled_.size() == most_kept) recompiled_.pop_back();
  Compilation compilation{.session = session, .script = frame.script};
  return recompiled_.emplace_back(text_, compile(compilation, text_)).second;
}

}  // namespace tae
