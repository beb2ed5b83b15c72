// Turns the grammar's tree into statements.

#include "languages/cl/parser.hpp"

#include <fmt/core.h>

#include <array>
#include <numbers>

#include "globals/text.hpp"
#include "languages/cl/functions.hpp"
#include "languages/cl/grammar.hpp"
#include "languages/common/formatter.hpp"

namespace tae::cl {
namespace {

using Syntax = syntax::Node<grammar::Kind>;
using Part = grammar::Kind;

std::string unquoted(std::string_view constant) {
  const char quote = constant.front();
  std::string text;
  for (std::string_view rest = constant.substr(1, constant.size() - 2); !rest.empty();) {
    const char c = rest.front();
    rest.remove_prefix(c == quote ? 2 : 1);
    if (c != '\\' || !rest.starts_with('\n')) {
      text += c == '\\' ? iraf::take_escape(rest).value_or(c) : c;
      continue;
    }
    while (!rest.empty() && (is_blank(rest.front()) || rest.front() == '#'))
      rest.remove_prefix(rest.front() == '#' ? std::min(rest.find('\n'), rest.size()) : 1);
  }
  return text;
}

std::string unescaped(std::string_view word, std::string_view specials) {
  std::string text;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const bool escapes = word[at] == '\\' && at + 1 < word.size() &&
                         specials.find(word[at + 1]) != std::string_view::npos;
    if (!escapes || word[++at] != '\n') text += word[at];
  }
  return text;
}

/// Undefined if the name is that of no constant.
Datum named_constant(std::string_view name) {
  using namespace std::numbers;
  static constexpr std::array<std::pair<std::string_view, double>, 20> reals{
      {{"PI", pi},
       {"TWOPI", 2 * pi},
       {"FOURPI", 4 * pi},
       {"HALFPI", pi / 2},
       {"SQRTPI", 1 / inv_sqrtpi},
       {"SQRT2", sqrt2},
       {"BASE_E", e},
       {"LN_2", ln2},
       {"LN_10", ln10},
       {"LN_PI", 1.1447298858494002},
       {"LOG_E", log10e},
       {"GAMMA", egamma},
       {"RADIAN", 180 / pi},
       {"AU", 1.49597870691e11},
       {"GRAV_ACCEL", 9.80665},
       {"GRAV_CONST", 6.673e-11},
       {"LIGHT_YEAR", 9.46053620707e15},
       {"PARSEC", 3.08567758135e16},
       {"SPEED_OF_LIGHT", 299792458},
       {"SOLAR_MASS", 1.98892e30}}};
  if (equal_folded(name, "yes") || equal_folded(name, "no"))
    return Datum::boolean(name.size() == 3);
  if (equal_folded(name, "INDEF")) return Datum::indefinite();
  if (equal_folded(name, "EOF")) return Datum::integer(end_of_file);
  if (equal_folded(name, "epsilon")) return Datum::real(1.192e-7);
  const auto* const real = std::ranges::find(reals, name, &decltype(reals)::value_type::first);
  // The CL knows them only to the digits that it prints.
  return real != reals.end() ? number_constant(Datum::real(real->second).shown()) : Datum{};
}

Datum constant_of(const Syntax& node) {
  if (node.kind == Part::string) return Datum::string(unquoted(node.text));
  if (node.kind == Part::name) return named_constant(node.text);
  if (node.children.empty()) return number_constant(node.text);
  return node.text.starts_with('-') ? apply(Operator::negate, constant_of(node[0]))
                                    : constant_of(node[0]);
}

Expression named_value(std::string_view name, Expression::Kind kind) {
  if (Datum constant = named_constant(name); !constant.is(Datum::Kind::undefined))
    return {.constant = std::move(constant)};
  return {.kind = kind, .constant = Datum::string(std::string(name)), .reference = Reference(name)};
}

Expression typed_word(std::string_view raw) {
  const std::string text = unescaped(raw, "&;=+-\"'\\#><()|\n");
  if (Datum number = number_constant(text); number.is_known() && !text.starts_with('+'))
    return {.constant = std::move(number)};
  if (std::ranges::all_of(text, [](char c) { return is_name_part(c) || c == '.'; }))
    return named_value(text, Expression::Kind::word);
  return {.constant = Datum::string(text)};
}

class Lowering {
 public:
  Lowering(std::string_view text, int first_line)
      : text_(text), lines_(text), first_line_(first_line) {}

  [[nodiscard]] syntax::Position position(std::size_t offset) const {
    const syntax::Position found = lines_.at(offset);
    return {found.line + first_line_ - 1, found.column};
  }

  Statement statement(const Syntax& node) {
    using enum Statement::Kind;
    const syntax::Position start = position(offset_of(node));
    Statement result{.line = start.line, .column = start.column};
    switch (node.kind) {
      case Part::block: return with_parts(std::move(result), block, node);
      case Part::branch: return with_parts(std::move(result), branch, node);
      case Part::immediate: return with_parts(std::move(result), immediate, node);
      case Part::choice: return with_parts(std::move(result), choice, node);
      case Part::selection: return selection_from(with_parts(std::move(result), selection, node));
      case Part::on_error: return guard_from(with_parts(std::move(result), on_error, node), node);
      case Part::while_loop:
      case Part::for_loop: return loop_from(std::move(result), node);
      case Part::assignment:
        result.operation = operator_for(node[1].text);
        result = with_parts(std::move(result), assignment, node);
        if (result.expressions[0].kind != Expression::Kind::variable)
          refuse(node, "a constant cannot be assigned to");
        return result;
      case Part::pipeline: add_commands(result, node); break;
      case Part::declaration:
        result.kind = declaration;
        add_declared(result.declared, node);
        break;
      default: set_plain(result, node);
    }
    return result;
  }

  /// The nodes are its name, its header, its declarations and its body.
  void fill_procedure(Script& script, const std::vector<Syntax>& nodes) {
    std::vector<Parameter>& all = script.parameters.all;
    for (std::size_t i = 2; i + 1 < nodes.size(); ++i) add_declared(all, nodes[i]);
    auto next = all.begin();
    for (const Syntax& name : nodes[1].children) {
      const auto listed = std::ranges::find(next, all.end(), name.text, &Parameter::name);
      if (listed == all.end()) {
        if (!script.header_fault) {
          script.header_fault = Error(
              "CL-SYNTAX", fmt::format("the parameter {} is not declared before begin", name.text),
              offset_of(name));
        }
        continue;
      }
      unsigned& bits = listed->redescribe().mode;
      bits =
          bits == 0 || (bits & mode::hidden) != 0 ? (bits & ~mode::hidden) | mode::automatic : bits;
      std::rotate(next++, listed, listed + 1);
    }
    for (; next != all.end(); ++next) {
      if (next->about->mode == 0) next->redescribe().mode = mode::hidden;
    }
    are_locals_ = true;
    script.body = statement(nodes.back());
  }

 private:
  [[nodiscard]] std::size_t offset_of(const Syntax& node) const {
    return static_cast<std::size_t>(node.text.data() - text_.data());
  }
  [[noreturn]] void refuse(const Syntax& node, std::string text) const {
    throw Error("CL-SYNTAX", std::move(text), offset_of(node));
  }

  Expression value(const Syntax& node) {
    switch (node.kind) {
      case Part::group: return value(node[0]);
      case Part::word: return typed_word(node.text);
      case Part::expression: {
        if (node.size() > limits::expression_depth)
          refuse(node,
                 fmt::format("an expression may have at most {} parts", limits::expression_depth));
        std::size_t next = 0;
        return by_precedence(node, next, 0);
      }
      case Part::variable:
        return with_operands(named_value(node[0].text, Expression::Kind::variable), node, 1);
      case Part::range: return with_operands({.kind = Expression::Kind::range}, node, 0);
      case Part::call: {
        const std::string name = lower(node[0].text);
        const bool scans = name == "scan" || name == "fscan" || name == "scanf" || name == "fscanf";
        return with_operands({.kind = scans ? Expression::Kind::scan : Expression::Kind::call,
                              .constant = Datum::string(name),
                              .function = find_function(name)},
                             node, 1);
      }
      default: return {.constant = constant_of(node)};
    }
  }

  Expression with_operands(Expression result, const Syntax& node, std::size_t first) {
    for (std::size_t i = first; i < node.size(); ++i) result.operands.push_back(value(node[i]));
    return result;
  }

  Expression by_precedence(const Syntax& row, std::size_t& next, int weakest) {
    const Syntax& first = row[next++];
    Expression left =
        first.kind != Part::sign
            ? value(first)
            : by_precedence(row, next, std::max(weakest, precedence_of(Operator::negate)));
    if (first.kind == Part::sign && first.text != "+")
      left = over(first.text == "-" ? Operator::negate : Operator::logical_not, std::move(left));
    while (next < row.size() && precedence_of(operator_for(row[next].text)) > weakest) {
      const Operator operation = operator_for(row[next++].text);
      left = over(operation, std::move(left));
      left.operands.push_back(by_precedence(row, next, precedence_of(operation)));
    }
    return left;
  }

  static Expression over(Operator operation, Expression operand) {
    Expression result{
        .kind = operation >= Operator::negate ? Expression::Kind::unary : Expression::Kind::binary,
        .operation = operation};
    result.operands.push_back(std::move(operand));
    return result;
  }

  /// Outside parentheses a lone name is a word.
  Expression argument_value(const Syntax& node, bool is_listed) {
    const bool is_word = !is_listed && node.kind == Part::expression && node.size() == 1 &&
                         node[0].kind == Part::variable && node[0].size() == 1;
    return is_word ? named_value(node[0][0].text, Expression::Kind::word) : value(node);
  }

  void add_arguments(Command& command, std::span<const Syntax> nodes, bool is_listed) {
    for (const Syntax& node : nodes) {
      if (node.kind == Part::listed_arguments) {
        add_arguments(command, node.children, true);
      } else if (node.kind == Part::redirection) {
        command.redirections.push_back(
            {std::string(node[0].text), argument_value(node[1], is_listed)});
      } else if (node.kind == Part::named) {
        command.arguments.push_back(
            {std::string(node[0].text), argument_value(node[1], is_listed)});
      } else if (node.kind == Part::flag) {
        command.arguments.push_back(
            {std::string(node[0].text),
             Expression{.constant = Datum::boolean(node.text.ends_with('+'))}});
      } else {
        command.arguments.push_back({"", node.kind == Part::gap
                                             ? std::nullopt
                                             : std::optional(argument_value(node, is_listed))});
      }
    }
  }

  void add_commands(Statement& result, const Syntax& pipeline) {
    result.kind = Statement::Kind::pipeline;
    for (const Syntax& node : pipeline.children) {
      if (node.kind == Part::sign) {
        result.commands.back().pipes_errors = node.text == "|&";
        continue;
      }
      Command& command = result.commands.emplace_back(Command{.task = std::string(node[0].text)});
      add_arguments(command, std::span(node.children).subspan(1), false);
      while (!command.arguments.empty() && !command.arguments.back().value)
        command.arguments.pop_back();
    }
  }

  Statement with_parts(Statement result, Statement::Kind kind, const Syntax& node) {
    result.kind = kind;
    for (const Syntax& child : node.children) {
      if (child.kind > Part::command) {
        result.children.push_back(statement(child));
      } else if (child.kind != Part::sign) {
        result.expressions.push_back(value(child));
      }
    }
    return result;
  }

  static Statement selection_from(Statement result) {
    if (result.children.front().kind == Statement::Kind::block)
      result.children = std::vector(std::move(result.children.front().children));
    return result;
  }

  static Statement guard_from(Statement result, const Syntax& node) {
    result.children.resize(3);
    if (abbreviates("ifnoerr", node.text)) std::swap(result.children[1], result.children[2]);
    return result;
  }

  Statement loop_from(Statement result, const Syntax& node) {
    const bool is_for = node.kind == Part::for_loop;
    const Syntax& condition = node[is_for ? 1 : 0];
    result.kind = Statement::Kind::loop;
    result.expressions.push_back(condition.kind == Part::block
                                     ? Expression{.constant = Datum::boolean(true)}
                                     : value(condition));
    result.children.push_back(is_for ? statement(node[0]) : Statement{.line = result.line});
    result.children.push_back(is_for ? statement(node[2]) : Statement{.line = result.line});
    ++loops_;
    result.children.push_back(statement(node.children.back()));
    --loops_;
    return result;
  }

  void set_plain(Statement& result, const Syntax& node) const {
    using enum Statement::Kind;
    if (node.kind == Part::label || node.kind == Part::jump) {
      result.kind = node.kind == Part::label ? label : jump;
      result.text = node[0].text;
    } else if (node.kind == Part::background || node.kind == Part::host_command) {
      result.kind = node.kind == Part::background ? background : host_command;
      result.text =
          node.kind == Part::background ? std::string(trim(node.text)) : unescaped(node.text, "\n");
    } else if (node.kind == Part::leave_task) {
      result.kind = leave_task;
    } else {
      if (loops_ == 0) refuse(node, fmt::format("{} must stand inside a loop", node.text));
      result.kind = node.kind == Part::leave_loop ? leave_loop : next_round;
    }
  }

  void add_declared(std::vector<Parameter>& all, const Syntax& declaration) {
    std::string code = lower(declaration[0].text);
    if (code == "char") code = "s";
    if (code == "int" || code == "real" || code == "bool" || code == "string" || code == "file")
      code.resize(1);
    for (const Syntax& node : std::span(declaration.children).subspan(1)) {
      try {
        all.push_back(parameter(node, (node.text.starts_with('*') ? "*" : "") + code));
      } catch (Error& fault) {
        fault.locate(offset_of(node));
        throw;
      }
    }
  }

  Parameter parameter(const Syntax& node, const std::string& code) {
    Description about{.name = std::string(node[0].text),
                      .is_local = are_locals_,
                      .line = position(offset_of(node)).line};
    about.set_type_code(code);
    std::vector<Datum> initial;
    add_details(about, initial, std::span(node.children).subspan(1));
    if (initial.size() > 1 && !about.is_array())
      about.dimensions = {{static_cast<int>(initial.size())}};
    Parameter result(std::move(about), {});
    if (result.about->is_array() && initial.size() > result.elements.size())
      refuse(node, result.name() + " has more values than elements");
    for (std::size_t i = 0; i < initial.size(); ++i)
      (result.about->is_array() ? result.elements[i] : result.value) = result.converted(initial[i]);
    return result;
  }

  void add_details(Description& about, std::vector<Datum>& initial, std::span<const Syntax> nodes) {
    for (const Syntax& node : nodes) {
      if (node.kind == Part::options) {
        add_details(about, initial, node.children);
      } else if (node.kind == Part::option) {
        set_option(about, node);
      } else if (node.kind == Part::dimensions) {
        for (const Syntax& each : node.children) about.dimensions.push_back(dimension(each));
      } else if (node.kind == Part::repeat) {
        const int count = constant_of(node[0]).as_integer();
        if (count < 1 || count > limits::values - std::ssize(initial))
          refuse(node, fmt::format("an array takes 1 to {} values", limits::values));
        initial.insert(initial.end(), static_cast<std::size_t>(count), constant_of(node[1]));
      } else {
        initial.push_back(constant_of(node));
      }
    }
  }

  [[nodiscard]] Description::Dimension dimension(const Syntax& node) const {
    if (node.kind != Part::range) return {constant_of(node).as_integer()};
    if (node.children.empty()) refuse(node, "an array needs a length, or bounds such as 0:9");
    const Datum first = constant_of(node[0]);
    return {Datum::real(constant_of(node[1]).number - first.number + 1).as_integer(),
            first.as_integer()};
  }

  void set_option(Description& about, const Syntax& node) const {
    const std::string_view option = node[0].text;
    const Datum given = constant_of(node[1]);
    if (option == "prompt") {
      about.prompt = given.shown();
    } else if (option == "mode") {
      about.mode = mode::parse(given.text);
    } else if (option == "min" || option == "max" || option == "enum") {
      (option == "max" ? about.maximum : about.minimum) = given;
    } else if (option == "filetype") {
      about.file_checks = about.type == ParameterType::file ? given.text : "";
    } else if (option != "len" && option != "length") {
      refuse(node,
             fmt::format("{} is no option; allowed: prompt, mode, min, max, enum, length, filetype",
                         option));
    }
  }

  std::string_view text_;
  syntax::LineMap lines_;
  int first_line_;
  int loops_ = 0;
  bool are_locals_ = false;
};

Error unexpected(std::string_view text, std::size_t offset) {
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
      if (!syntax::parse<grammar::Procedure>(text, offset, state)) throw unexpected(text, offset);
      lowering.fill_procedure(script, state.nodes);
      return script;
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

Reference::Reference(std::string_view dotted) {
  static constexpr std::array<std::pair<std::string_view, Field>, 11> fields{
      {{"p_name", Field::name},
       {"p_type", Field::type},
       {"p_xtype", Field::full_type},
       {"p_mode", Field::mode},
       {"p_value", Field::value},
       {"p_default", Field::value},
       {"p_filename", Field::value},
       {"p_length", Field::length},
       {"p_minimum", Field::minimum},
       {"p_maximum", Field::maximum},
       {"p_prompt", Field::prompt}}};
  std::size_t dot = dotted.rfind('.');
  if (dot != std::string_view::npos && dotted.substr(dot).starts_with(".p_")) {
    const Match match =
        match_abbreviation(dotted.substr(dot + 1), fields, &decltype(fields)::value_type::first);
    if (match.unique()) {
      field = fields.at(match.index()).second;
      dotted = dotted.substr(0, dot);
      dot = dotted.rfind('.');
    }
  }
  name = dotted.substr(dot + 1);
  if (dot != std::string_view::npos) task = dot == 0 ? "_" : dotted.substr(0, dot);
}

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
