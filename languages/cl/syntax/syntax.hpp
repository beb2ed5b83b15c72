#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "globals/error.hpp"
#include "languages/cl/values/operators.hpp"
#include "languages/cl/values/parameter.hpp"

namespace tae::cl {

struct Function;
struct Task;

/// The attribute that a reference names after its last dot. `none` is the value as a read gives it.
enum class Field : std::uint8_t {
  none,
  name,
  type,
  full_type,
  mode,
  value,
  length,
  minimum,
  maximum,
  prompt
};

/// `package.task.parameter.field`, of which only the parameter is required.
struct Reference {
  Reference() = default;
  explicit Reference(std::string_view dotted);

  std::string task;  ///< With its package, if that is given.
  std::string name;
  Field field = Field::none;

  /// Where the name was last found.
  struct Memo {
    std::uint64_t scope = 0;
    ParameterSet* set = nullptr;  ///< Null for the running task's own.
    std::size_t index = 0;
  };
  mutable Memo memo;
};

struct Expression {
  enum class Kind : std::uint8_t {
    constant,
    variable,  ///< Its operands are subscripts.
    word,      ///< A name outside parentheses, which its parameter may take as text.
    range,     ///< A subscript `*` or `1:3`, over which the statement is repeated.
    unary,
    binary,
    call,
    scan,  ///< `scan`, `fscan`, `scanf` or `fscanf`.
  };

  Kind kind = Kind::constant;
  Operator operation = Operator::none;
  Datum constant;  ///< Also the text of a name.
  Reference reference;
  const Function* function = nullptr;  ///< Null if there is none of that name.
  std::vector<Expression> operands;
};

struct Argument {
  std::string name;  ///< Empty for a positional one.
  std::optional<Expression> value;
};

struct Redirection {
  std::string sign;  ///< `<`, `>`, `>>&`, `>G` and so on.
  Expression file;
};

struct Command {
  std::string task;
  std::vector<Argument> arguments;
  std::vector<Redirection> redirections;
  bool pipes_errors = false;  ///< `|&` follows it.

  mutable std::uint64_t found_in = 0;
  mutable Task* found = nullptr;
};

struct Statement {
  enum class Kind : std::uint8_t {
    block,         ///< children
    declaration,   ///< declared
    assignment,    ///< expressions: target and value
    immediate,     ///< expressions: the one to print
    pipeline,      ///< commands
    background,    ///< text
    host_command,  ///< text
    branch,        ///< expressions: condition; children: then, and perhaps else
    on_error,      ///< children: guarded block, what follows an error, and what follows none
    loop,          ///< expressions: condition; children: start, step and body
    selection,     ///< expressions: selector; children: choices
    choice,        ///< expressions: its constants, or none for the default; children: its statement
    label,         ///< text
    jump,          ///< text
    leave_loop,
    next_round,
    leave_task,
  };

  Kind kind = Kind::block;
  int line = 0;
  int column = 0;
  Operator operation = Operator::none;  ///< Of an assignment such as `+=`.
  std::string text;
  std::vector<Expression> expressions;
  std::vector<Statement> children;
  std::vector<Command> commands;
  std::vector<Parameter> declared;
};

struct Script {
  bool is_procedure = false;
  ParameterSet parameters;      ///< Of its header.
  bool has_whole_head = false;  ///< No fault stands before `begin`.
  /// Its header lists a parameter that it does not declare, so it needs a parameter file.
  std::optional<Error> header_fault;
  Statement body;
  /// Where the text stops making sense. The whole statements before it may run.
  std::optional<Error> fault;
  int fault_line = 0;
  int fault_column = 0;
};

}  // namespace tae::cl
