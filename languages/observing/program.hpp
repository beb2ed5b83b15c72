#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "globals/limits.hpp"
#include "languages/observing/functions.hpp"
#include "languages/observing/operators.hpp"

// A compiled program: names are resolved, and every type that can be known is checked.
namespace tae::observing {

struct Defaults;
struct Routine;
struct Set;
struct Symbol;

/// What kind of thing a variable holds.
struct Shape {
  Type type = Type::unknown;
  Type element = Type::unknown;
  std::uint8_t rank = 0;
  std::array<int, 3> extents{1, 1, 1};
  std::size_t length = limits::text_bytes;  ///< Of a string.
  const Set* set = nullptr;                 ///< Also of a default.
  const Defaults* defaults = nullptr;

  [[nodiscard]] int count() const { return extents[0] * extents[1] * extents[2]; }
};

enum class Home : std::uint8_t { global, local, clock };
/// The slots of `Home::clock`.
enum class ClockPart : std::uint8_t { utc, utdate, elapsed, lst };

struct Symbol {
  std::string name;  ///< As declared.
  Shape shape;
  Home home = Home::local;
  std::size_t slot = 0;
  bool is_parameter = false;
  bool is_external = false;  ///< A set is if any of its members is.
  std::size_t offset = 0;    ///< Like every offset here, into the source.
};

struct Set {
  std::string name;
  bool is_catalogued = false;  ///< Its first member is then the key.
  std::size_t index = 0;       ///< Among those of the program.
  std::vector<const Symbol*> members;
  std::vector<const Defaults*> defaults;  ///< In file order.
  std::int64_t size = 0;                  ///< Its scalars and elements, nested ones too.
  int depth = 1;
};

/// Gives a member, or a run of its elements, one value.
struct Item {
  std::uint32_t member = 0;
  int first = 0;
  int count = 1;
  double number = null_value;
  std::optional<std::string> text;     ///< A string, or a nested set's key.
  const Defaults* defaults = nullptr;  ///< A nested set takes its first entry.
  std::size_t offset = 0;
};

struct Defaults {
  std::string name;
  const Set* set = nullptr;
  std::vector<std::vector<Item>> entries;
  std::unordered_map<std::string, std::size_t> by_key;  ///< In lower case.
};

struct Expression {
  // clang-format off
  enum class Form : std::uint8_t {
    number, text, variable,
    element,  ///< Of an array, or an entry of a default.
    sign, arithmetic, function, extent, call,
    comparison, null_test, logic, denial
  };
  // clang-format on

  Form form = Form::number;
  Type type = Type::unknown;
  Operator operation = Operator::add;
  Number number;  ///< Also which extent.
  const Symbol* symbol = nullptr;
  std::vector<Expression> operands;
  const Function* function = nullptr;
  const Routine* routine = nullptr;
  std::string text;
  std::size_t offset = 0;
};

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
  // clang-format off
  enum class Form : std::uint8_t {
    assignment, call, show, pause, catalog, leave_loop, leave_block,
    branch,  ///< A block for each condition, and perhaps one more.
    while_loop, repeat_loop
  };
  // clang-format on

  Form form = Form::assignment;
  std::size_t offset = 0;
  std::vector<Expression> expressions;
  std::vector<Block> blocks;
};

/// A program, procedure or function block, or an external procedure.
struct Routine {
  std::string name;
  std::optional<Type> result;  ///< Of a function.
  bool is_external = false;
  std::size_t input_count = 0;
  std::size_t output_count = 0;
  std::deque<Symbol> locals;  ///< Inputs, then outputs, come first.
  Block body;
};

struct Program {
  /// A call of an external procedure, with what is known of its arguments.
  struct ExternalCall {
    const Routine* routine = nullptr;
    std::vector<Expression> arguments;
    std::size_t offset = 0;
  };
  /// A key written as a constant.
  struct KeyUse {
    const Set* set = nullptr;
    std::string key;
    std::size_t offset = 0;
  };

  static constexpr std::size_t longitude_slot = 0;

  std::deque<Symbol> globals;
  std::deque<Symbol> clock;
  std::deque<Routine> routines;
  std::deque<Set> sets;
  std::deque<Defaults> defaults;
  const Routine* main = nullptr;

  std::vector<ExternalCall> external_calls;
  std::vector<KeyUse> key_uses;
};

}  // namespace tae::observing
