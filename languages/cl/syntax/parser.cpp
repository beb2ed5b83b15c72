#include "languages/cl/syntax/parser.hpp"

#include <utility>

#include "globals/text.hpp"
#include "languages/cl/syntax/grammar.hpp"
#include "languages/cl/syntax/lowering.hpp"

namespace tae::cl {
namespace {

Error unexpected(std::string_view text, std::size_t offset) {
  if (text.substr(offset).starts_with('\x1B'))
    return {"CL-SYNTAX", "a terminal's colour code stands here; save the file as plain text",
            offset};
  const std::string_view rest = trim(text.substr(offset, text.find('\n', offset) - offset));
  if (!rest.empty())
    return {"CL-SYNTAX", "the statement cannot go on with: " + shortened(rest), offset};
  return {"CL-SYNTAX",
          offset < text.size() ? "the line ends too soon; is a quote or a value missing?"
                               : "the text ends inside a statement; is a ), } or end missing?",
          offset};
}

Script parse_text(std::string_view text, grammar::State& state, int first_line) {
  Script script;
  Lowering lowering(text, first_line);
  std::size_t offset = 0;
  try {
    script.is_procedure = syntax::parse<grammar::StartsProcedure>(text, offset, state);
    offset = 0;
    if (script.is_procedure) {
      if (!syntax::parse<grammar::ProcedureHead>(text, offset, state))
        throw unexpected(text, offset);
      lowering.fill_parameters(script, std::exchange(state.nodes, {}));
      script.has_whole_head = true;
      if (!syntax::parse<grammar::ProcedureBody>(text, offset, state))
        throw unexpected(text, offset);
      script.body = lowering.statement(state.nodes.front());
      state.nodes.clear();
    }
    while (syntax::parse<grammar::Gap>(text, offset, state) && offset < text.size()) {
      state.awaits_else = false;
      if (!syntax::parse<grammar::TopStatement>(text, offset, state))
        throw unexpected(text, offset);
      script.body.children.push_back(lowering.statement(state.nodes.front()));
      state.nodes.clear();
    }
  } catch (const Error& fault) {
    const syntax::Position where =
        lowering.position(std::min(fault.offset().value_or(offset), text.size() - 1));
    script.fault = fault;
    script.fault_line = where.line;
    script.fault_column = where.column;
  }
  return script;
}

}  // namespace

Script parse_script(std::string_view text, bool in_compute_mode) {
  grammar::State state;
  state.in_compute_mode = in_compute_mode;
  return parse_text(text, state, 1);
}

std::optional<Script> LineParser::add(std::string_view line) {
  const bool was_in_block = is_continued() && open_braces_ > 0;
  text_.append(line).append("\n");
  open_braces_ += static_cast<int>(std::ranges::count(line, '{') - std::ranges::count(line, '}'));
  // A long block is parsed once, not once a line.
  if (line.ends_with('\\') ||
      (was_in_block && open_braces_ > 0 && line.find('}') == std::string_view::npos))
    return std::nullopt;
  grammar::State state;
  state.in_compute_mode = in_compute_mode_;
  const Script script = parse_text(text_, state, first_line_);
  if (script.fault ? script.fault->offset() == text_.size() : state.awaits_else)
    return std::nullopt;
  return finish();
}

Script LineParser::finish() {
  grammar::State state;
  state.in_compute_mode = in_compute_mode_;
  Script script = parse_text(text_, state, first_line_);
  first_line_ += static_cast<int>(std::ranges::count(text_, '\n'));
  in_compute_mode_ = state.in_compute_mode;
  open_braces_ = 0;
  text_.clear();
  return script;
}

}  // namespace tae::cl
