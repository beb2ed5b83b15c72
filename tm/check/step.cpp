#include "tm/check/step.hpp"

#include <array>

#include "globals/text.hpp"
#include "pdf-parser/substitution.hpp"
#include "tm/tcl/intrinsic.hpp"

namespace tae::check {

bool has_mark(std::string_view text) { return text.find(mark::lead) != std::string_view::npos; }

Step::Step(const Intrinsics& commands, Statement from)
    : statement(std::move(from)), commands_(&commands) {
  read(statement.text, {});
}

Step Step::consequence() const {
  Step rest(commands_);
  rest.statement = {.line = statement.line, .breaks = statement.breaks};
  std::vector<std::size_t> rest_origins(text.size() - condition_end + 1);
  for (std::size_t i = 0; i < rest_origins.size(); ++i)
    rest_origins[i] = origins.empty() ? condition_end + i : origins[condition_end + i];
  rest.read(std::string_view(text).substr(condition_end), rest_origins);
  // Those of the first substitution matter to USH, which looks for them by their places.
  for (const Hole& hole : holes) {
    if (hole.at >= condition_end && rest.text.size() == text.size() - condition_end)
      rest.holes.push_back({hole.name, hole.at - condition_end, hole.is_quoted});
  }
  return rest;
}

void Step::read(std::string_view source, const std::vector<std::size_t>& source_origins) {
  if (source.find('&') == std::string_view::npos) {
    text = source;
    origins = source_origins;
  } else {
    const Template pattern = parse_template(source);
    // Text is placed by the hole that follows it, since `&&` makes its own length differ.
    const auto append = [&](std::string_view piece, std::size_t source_end) {
      for (std::size_t left = piece.size(); left > 0; --left)
        origins.push_back(source_end - std::min(left, source_end));
      text += piece;
    };
    for (const Template::Hole& hole : pattern.holes) {
      append(hole.before, hole.offset);
      holes.push_back({hole.name, text.size()});
      append(std::string{mark::lead, '\x80'}, hole.offset + mark::size);
    }
    append(pattern.tail, source.size());
    origins.push_back(source.size());
    if (!source_origins.empty()) {
      for (std::size_t& origin : origins) origin = source_origins[origin];
    }
    if (pattern.fault) fault = Error(pattern.fault->key(), pattern.fault->text(), text.size());
  }
  if (has_mark(text)) {
    bool in_quotes = false;
    auto hole = holes.begin();
    for (std::size_t at = 0; at < text.size(); ++at) {
      in_quotes ^= text[at] == '"';
      if (text[at] == mark::lead && !in_quotes) first_loose = std::min(first_loose, at);
      if (hole != holes.end() && hole->at == at) (hole++)->is_quoted = in_quotes;
    }
  }
  read_head();
}

void Step::read_head() {
  try {
    head = parse_head(text);
    has_hidden_verb = text.find(mark::lead) <= std::max(head.end, head.verb_begin);
    if (has_hidden_verb) return;
    intrinsic = commands_->find(head);
    if (intrinsic != nullptr) role = intrinsic->role;
    if (role != Role::if_block) return;
    condition_end = text.size();
    condition_end = find_condition_end(text, head.end);
    if (!trim(std::string_view(text).substr(condition_end)).empty()) role = Role::if_line;
  } catch (const Error& error) {
    if (!is_loose()) fault = error;
    has_hidden_verb = is_loose() && intrinsic == nullptr;
  }
}

bool Step::is(std::string_view title) const {
  return intrinsic != nullptr && equal_folded(intrinsic->name, title);
}

bool Step::could_be_anything() const {
  const std::string_view all = trim(text);
  return has_hidden_verb && std::ranges::none_of(all, is_blank);
}

void Report::error(int line, const Error& fault) {
  all_.push_back({.file = file_, .line = line, .key = fault.key(), .text = fault.text()});
}

void Report::add(Diagnostic fault) {
  fault.file = file_;
  all_.push_back(std::move(fault));
}

void Report::add_placed(Diagnostic fault) { all_.push_back(std::move(fault)); }

void Report::add(const Step& step, const Error& fault, Diagnostic::Severity severity) {
  std::size_t offset = std::min(fault.offset().value_or(step.head.verb_begin), step.text.size());
  if (!step.origins.empty()) offset = step.origins[offset];
  const std::vector<std::size_t>& breaks = step.statement.breaks;
  const auto later = std::ranges::upper_bound(breaks, offset);
  std::string text;
  mark::append_filled(text, fault.text(), std::array{std::string("&...")});
  all_.push_back(
      {.file = file_,
       .line = step.statement.line + static_cast<int>(later - breaks.begin()),
       .column = static_cast<int>(offset - (later == breaks.begin() ? 0 : later[-1])) + 1,
       .severity = severity,
       .key = fault.key(),
       .text = std::move(text)});
}

}  // namespace tae::check
