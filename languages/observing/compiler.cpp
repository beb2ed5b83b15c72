// Gathers the row of statements into blocks.

#include "languages/observing/compiler.hpp"

#include <fmt/core.h>

#include <map>

#include "globals/temporarily.hpp"
#include "languages/observing/declarations.hpp"
#include "languages/observing/expressions.hpp"
#include "languages/observing/statements.hpp"

namespace tae::observing {
namespace {

bool opens_routine(Kind kind) { return kind >= Kind::program && kind <= Kind::function; }
bool bounds_routine(Kind kind) { return kind >= Kind::system && kind <= Kind::end_function; }

/// The kind of line that a closing or dividing line belongs to; else `broken`.
Kind opener_of(Kind kind) {
  using enum Kind;
  switch (kind) {
    case end_system: return system;
    case end_program: return program;
    case end_procedure: return procedure;
    case end_function: return function;
    case elseif_line:
    case else_line:
    case end_if: return if_line;
    case end_while: return while_line;
    case until_line: return repeat_line;
    case end_for: return for_line;
    case end_defaults: return defaults;
    default: return broken;
  }
}

class Compiler {
 public:
  Compiler(std::string_view text, Program& program, std::vector<Error>& faults)
      : lines_(parse_statements(text, faults)), scope_(text, program, faults) {}

  void compile_file() {
    declare_routines();
    for (bool is_first = true; next_ < lines_.size();) {
      const Syntax& line = lines_[next_++];
      if (line.kind == Kind::system) {
        if (!is_first) misplaced(line, "the system block must be the first in the file");
        compile_system(line);
      } else if (opens_routine(line.kind)) {
        compile_routine(line);
      } else if (line.kind != Kind::broken) {
        misplaced(line, "this stands outside any program, procedure, function or system block");
        while (next_ < lines_.size() && !bounds_routine(lines_[next_].kind)) ++next_;
      }
      is_first &= line.kind == Kind::broken;
    }
    scope_.check_system_names(system_routines_);
    scope_.run_deferred();
  }

 private:
  void misplaced(const Syntax& line, const std::string& why) {
    scope_.report(scope_.offset_of(line), {"OBS-BLOCK", why});
  }

  /// They may be called before they are defined.
  void declare_routines() {
    for (const Syntax& line : lines_) {
      if (line.kind == Kind::broken || is_broken(line)) scope_.excuse(line.text);
      const bool is_function = line.kind == Kind::function;
      if (is_broken(line) ||
          (!is_function && line.kind != Kind::procedure && line.kind != Kind::external_procedure))
        continue;
      Routine& routine = scope_.declare_routine(line[is_function ? 1 : 0]);
      routine.is_external = line.kind == Kind::external_procedure;
      routine.input_count = line[is_function ? 2 : 1].size();
      routine.output_count = is_function ? 0 : line[2].size();
      if (is_function) routine.result = type_named(line[0].text);
      routines_[&line] = &routine;
    }
  }

  /// Takes the next line if it is of that kind.
  const Syntax* take(Kind kind) {
    return next_ < lines_.size() && lines_[next_].kind == kind ? &lines_[next_++] : nullptr;
  }

  const Syntax* close(const Syntax& opener, Kind closer, std::string_view word) {
    const Syntax* const line = take(closer);
    if (line == nullptr) misplaced(opener, fmt::format("this has no {}", word));
    return line;
  }

  void compile_system(const Syntax& opener) {
    while (next_ < lines_.size() && lines_[next_].kind != Kind::end_system &&
           lines_[next_].kind != Kind::program) {
      const Syntax& line = lines_[next_++];
      if (const auto routine = routines_.find(&line); routine != routines_.end())
        system_routines_.push_back(routine->second);
      if (opens_routine(line.kind)) {
        compile_routine(line);
      } else if (line.kind != Kind::external_procedure && !declare(line)) {
        misplaced(line, "the system block holds only declarations, procedures and functions");
      }
    }
    close(opener, Kind::end_system, "endsystem");
  }

  void compile_routine(const Syntax& head) {
    Program& program = scope_.program();
    const auto declared = routines_.find(&head);
    Routine& routine = declared != routines_.end()
                           ? *declared->second
                           : program.routines.emplace_back(Routine{std::string(head[0].text)});
    if (head.kind == Kind::program && program.main == nullptr) program.main = &routine;
    scope_.enter(&routine);
    for (const Syntax& list : head.children) {
      for (const Syntax& name : list.children)
        scope_.attempt(scope_.offset_of(name),
                       [&] { scope_.declare(name, {}).is_parameter = true; });
    }
    // Without its parameters and type, a body would give only false alarms.
    while (is_broken(head) && next_ < lines_.size() && !bounds_routine(lines_[next_].kind)) ++next_;
    routine.body = block();
    scope_.enter(nullptr);
    const bool is_closed =
        head.kind == Kind::program     ? close(head, Kind::end_program, "endprogram") != nullptr
        : head.kind == Kind::procedure ? close(head, Kind::end_procedure, "endprocedure") != nullptr
                                       : close(head, Kind::end_function, "endfunction") != nullptr;
    if (!is_closed && next_ < lines_.size() && opens_routine(opener_of(lines_[next_].kind)))
      ++next_;
  }

  /// Says whether the line was a declaration.
  bool declare(const Syntax& line) {
    const std::size_t offset = scope_.offset_of(line);
    if (line.kind == Kind::external_variables || line.kind == Kind::external_procedure) {
      if (scope_.routine() != nullptr)
        misplaced(line, "externals are declared in the system block");
    }
    if (line.kind == Kind::variables || line.kind == Kind::external_variables) {
      declare_variables(scope_, line);
    } else if (line.kind == Kind::set) {
      scope_.attempt(offset, [&] { declare_set(scope_, line); });
    } else if (line.kind == Kind::defaults) {
      const std::size_t first = next_;
      while (take(Kind::entry) != nullptr || take(Kind::broken) != nullptr) continue;
      const std::span entries = std::span(lines_).subspan(first, next_ - first);
      if (close(line, Kind::end_defaults, "enddefault") != nullptr && !is_broken(line))
        scope_.attempt(offset, [&] { declare_defaults(scope_, line, entries); });
    } else {
      return line.kind == Kind::broken || line.kind == Kind::external_procedure;
    }
    return true;
  }

  /// The statements up to a line that closes or divides a block which is open.
  Block block() {
    Block statements;
    for (; next_ < lines_.size() && !bounds_routine(lines_[next_].kind);) {
      const Kind opener = opener_of(lines_[next_].kind);
      if (open_[opener] > 0) break;
      const Syntax& line = lines_[next_++];
      if (opener != Kind::broken) {
        misplaced(line, fmt::format("this {} belongs to no open block",
                                    line.text.substr(0, line.text.find_first_of(" ("))));
      } else if (line.kind >= Kind::if_line && line.kind <= Kind::for_line) {
        add_compound(line, statements);
      } else if (!declare(line)) {
        add_simple(line, statements);
      }
    }
    return statements;
  }

  void add_simple(const Syntax& line, Block& statements) {
    if (line.kind == Kind::leave_loop &&
        open_[Kind::while_line] + open_[Kind::repeat_line] + open_[Kind::for_line] == 0)
      misplaced(line, "break stands outside any loop");
    scope_.attempt(scope_.offset_of(line), [&] {
      if (auto statement = compile_simple(scope_, line))
        statements.push_back(std::move(*statement));
    });
  }

  /// A fault in it, when it runs, is reported at its line.
  Expression condition_of(const Syntax& line) {
    Expression condition =
        is_broken(line) ? Expression{} : ExpressionCompiler(scope_).condition(line[0]);
    condition.offset = scope_.offset_of(line);
    return condition;
  }

  void add_compound(const Syntax& line, Block& statements) {
    const Temporarily deeper(depth_, depth_ + 1);
    const Temporarily opened(open_[line.kind], open_[line.kind] + 1);
    if (depth_ > limits::nesting) {
      throw Error("OBS-LIMIT", fmt::format("blocks are nested more than {} deep", limits::nesting),
                  scope_.offset_of(line));
    }
    Statement statement{Statement::Form::while_loop, scope_.offset_of(line)};
    std::optional<Counting> counting;
    if (line.kind == Kind::if_line || line.kind == Kind::while_line)
      statement.expressions.push_back(condition_of(line));
    if (line.kind == Kind::for_line && !is_broken(line))
      scope_.attempt(statement.offset, [&] { counting = compile_for(scope_, line); });
    statement.blocks.push_back(block());
    if (counting) {
      statements.push_back(std::move(counting->start));
      statement.expressions.push_back(std::move(counting->test));
      statement.blocks.back().push_back(std::move(counting->step));
    }
    finish_compound(line, statement);
    statements.push_back(std::move(statement));
  }

  void finish_compound(const Syntax& line, Statement& statement) {
    if (line.kind == Kind::if_line) {
      statement.form = Statement::Form::branch;
      for (bool has_else = false;;) {
        const Syntax* divider = take(Kind::elseif_line);
        if (divider != nullptr)
          statement.expressions.push_back(condition_of(*divider));
        else
          divider = take(Kind::else_line);
        if (divider == nullptr) break;
        if (has_else) misplaced(*divider, "nothing but endif may follow the block of an else");
        has_else = divider->kind == Kind::else_line;
        statement.blocks.push_back(block());
      }
      close(line, Kind::end_if, "endif");
    } else if (line.kind == Kind::repeat_line) {
      statement.form = Statement::Form::repeat_loop;
      if (const Syntax* const until = close(line, Kind::until_line, "until"))
        statement.expressions.push_back(condition_of(*until));
    } else if (line.kind == Kind::while_line) {
      close(line, Kind::end_while, "endwhile");
    } else {
      close(line, Kind::end_for, "endfor");
    }
  }

  std::vector<Syntax> lines_;
  std::size_t next_ = 0;
  Scope scope_;
  std::map<const Syntax*, Routine*> routines_;
  std::vector<const Routine*> system_routines_;
  std::map<Kind, int> open_;  // How many blocks of each kind are.
  int depth_ = 0;
};

}  // namespace

std::vector<Error> compile(std::string_view text, Program& program) {
  std::vector<Error> faults;
  try {
    Compiler(text, program, faults).compile_file();
  } catch (Error& too_deep) {
    faults.push_back(std::move(too_deep));
  }
  return faults;
}

}  // namespace tae::observing
