#pragma once

#include <cstdint>

#include "languages/common/syntax_tree.hpp"

/// SPP, IRAF's systems language.
namespace tae::spp {

/// The comments give each node's children. `[x]` may be left out, and `x?` may be `none`.
enum class Kind : std::uint8_t {
  none,     ///< Also the null statement.
  list,     ///< Any number.
  name,     ///< In the case in which it was written.
  type,     ///< `int`, `pointer` and the others.
  sign,     ///< An operator: `+ - * / ** == != < <= > >= ! && || & |`.
  fortran,  ///< A `%` line, or a Fortran statement such as `equivalence`.
  broken,   ///< A declaration or statement whose syntax error has been reported.

  // Expressions.
  integer,    ///< Decimal digits. Octal, hexadecimal and character constants arrive so too.
  real,       ///< As in Fortran: `1.`, `.5e3`, `1d-5`. Sexagesimal constants arrive so too.
  string,     ///< With its quotes and escapes.
  boolean,    ///< `true` or `false`, in either case.
  complex,    ///< expression, expression
  reference,  ///< name, list of expressions. An element or a call, in either kind of brackets.
  group,      ///< expression
  unary,      ///< sign, expression
  binary,     ///< expression, sign, expression. At most `limits::expression_depth` deep.

  // The parts of a file.
  task,       ///< binding...
  binding,    ///< name, [name of its procedure]
  procedure,  ///< type?, name, list of names, list of declarations, block

  // Declarations.
  variables,     ///< type, declarator...
  declarator,    ///< name, list of dimensions. Empty for `x` and for `f()`.
  externs,       ///< name...
  errchk,        ///< name...
  named_string,  ///< name, string
  common,        ///< name?, declarator...
  data,          ///< list of targets, list of values, and more such pairs
  implied_do,    ///< A target: list of targets, name, first, last, [step]
  repeated,      ///< A value: count, value

  // Statements.
  block,       ///< statement...
  labelled,    ///< integer, statement
  assignment,  ///< name or reference, expression
  call,        ///< name, list of expressions
  if_else,     ///< condition, statement, [statement]
  iferr,       ///< guarded statement, statement, [statement]
  ifnoerr,     ///< The same.
  while_loop,  ///< condition, statement
  for_loop,    ///< statement?, condition?, statement?, statement
  do_loop,     ///< name or reference, first, last, step?, statement
  repeat,      ///< statement, [condition]
  selection,   ///< expression, choice...
  choice,      ///< list of expressions and ranges, which is empty for `default`; block
  range,       ///< expression, expression
  leave_loop,
  next_round,
  jump,   ///< integer
  leave,  ///< `return`: [expression]
  entry,  ///< name, list of names
};

using Syntax = syntax::Node<Kind>;

}  // namespace tae::spp
