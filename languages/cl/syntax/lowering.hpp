#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "languages/cl/syntax/syntax.hpp"
#include "languages/cl/syntax/tree.hpp"

namespace tae::cl {

/// Turns the grammar's tree into statements. Throws a fault with its offset in the text.
class Lowering {
 public:
  Lowering(std::string_view text, int first_line)
      : text_(text), lines_(text), first_line_(first_line) {}

  [[nodiscard]] syntax::Position position(std::size_t offset) const;
  Statement statement(const Syntax& node);
  /// The nodes are its name, its header and its declarations. What is declared later is local.
  void fill_parameters(Script& script, const std::vector<Syntax>& nodes);

 private:
  [[nodiscard]] std::size_t offset_of(const Syntax& node) const;
  [[noreturn]] void refuse(const Syntax& node, std::string text) const;

  Expression value(const Syntax& node);
  Expression with_operands(Expression result, const Syntax& node, std::size_t first);
  Expression by_precedence(const Syntax& row, std::size_t& next, int weakest);
  /// Outside parentheses a lone name is a word.
  Expression argument_value(const Syntax& node, bool is_listed);
  void add_arguments(Command& command, std::span<const Syntax> nodes, bool is_listed);
  void add_commands(Statement& result, const Syntax& pipeline);

  Statement with_parts(Statement result, Statement::Kind kind, const Syntax& node);
  Statement loop_from(Statement result, const Syntax& node);
  void set_plain(Statement& result, const Syntax& node) const;

  // In lowering_declarations.cpp.
  void add_declared(std::vector<Parameter>& all, const Syntax& declaration);
  Parameter parameter(const Syntax& node, const std::string& code);
  void add_details(Description& about, std::vector<Datum>& initial, std::span<const Syntax> nodes);
  [[nodiscard]] Description::Dimension dimension(const Syntax& node) const;
  void set_option(Description& about, const Syntax& node) const;

  std::string_view text_;
  syntax::LineMap lines_;
  int first_line_;
  int loops_ = 0;
  std::ptrdiff_t operators_ = 0;
  ElementBudget elements_;
  bool are_locals_ = false;
};

}  // namespace tae::cl
