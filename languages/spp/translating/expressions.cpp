#include "languages/spp/translating/expressions.hpp"

#include <fmt/core.h>

#include <charconv>

#include "globals/text.hpp"
#include "languages/common/formatter.hpp"
#include "languages/spp/translating/intrinsics.hpp"

namespace tae::spp {
namespace {

/// The type of `Memr` and its kin.
std::optional<Type> memory_type(std::string_view name) {
  constexpr std::string_view letters = "bcsirdxlp";
  const std::size_t at = name.size() == 4 && abbreviates("mem", name) ? letters.find(lower(name[3]))
                                                                      : std::string::npos;
  if (at == std::string::npos) return std::nullopt;
  const auto type = static_cast<Type>(at + static_cast<std::size_t>(Type::boolean));
  return is_number(type) || type == Type::boolean ? type : Type::integer;
}

Value real_constant(std::string_view text) {
  std::string digits = lower(text);
  const bool is_double = digits.find('d') != std::string::npos;
  std::ranges::replace(digits, 'd', 'e');
  return {.type = is_double ? Type::double_real : Type::real,
          .c = is_double ? digits : digits + 'f',
          .is_constant = true};
}

std::optional<std::int64_t> folded(std::string_view sign, std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (sign == "/") return b == -1 ? folded("-", 0, a) : a / b;
  if (sign != "**") {
    // The result wraps, as it would when run.
    sign == "+"   ? __builtin_add_overflow(a, b, &result)
    : sign == "-" ? __builtin_sub_overflow(a, b, &result)
                  : __builtin_mul_overflow(a, b, &result);
    return result;
  }
  if (b < 0) return std::nullopt;
  for (result = 1; b > 0; b /= 2, a = *folded("*", a, a)) {
    if (b % 2 == 1) result = *folded("*", result, a);
  }
  return result;
}

Value power_of(const Value& base, const Value& exponent) {
  const Type type = std::max({base.type, exponent.type, Type::integer});
  if (is_integral(exponent.type))
    return {type, fmt::format("power_{}({}, {})", name_of(type), base.c, exponent.c)};
  const std::string call = fmt::format("__builtin_{}({}, {})",
                                       type == Type::complex ? "cpowf" : "pow", base.c, exponent.c);
  return {type, Value{type == Type::complex ? type : Type::double_real, call}.as(type)};
}

}  // namespace

std::string characters_of(const Syntax& string) {
  std::string text;
  for (std::string_view rest = string.text.substr(1, string.text.size() - 2); !rest.empty();) {
    const char first = rest.front();
    rest.remove_prefix(1);
    if (first != '\\' || rest.empty() || rest.front() == 'b') {
      text += first;
    } else if (rest.front() == '\n') {
      rest.remove_prefix(1);
    } else {
      text += iraf::take_escape(rest).value_or('\\');
    }
  }
  return text;
}

Value Expressions::scalar(const Syntax& node) {
  Value value = any(node);
  if (value.is_array)
    return file_.error(node, "SPP-TYPE",
                       shortened(node.text) + " is a whole array; one value is due here");
  if (value.type == Type::procedure)
    return file_.error(node, "SPP-TYPE", shortened(node.text) + " is a procedure, not a value");
  return value;
}

Value Expressions::number(const Syntax& node) {
  Value value = scalar(node);
  return value.type == Type::boolean
             ? file_.error(node, "SPP-TYPE", "a number is due here, not a bool")
             : value;
}

Value Expressions::condition(const Syntax& node) {
  Value value = scalar(node);
  if (!is_number(value.type)) return value;
  return file_.error(
      node, "SPP-TYPE",
      fmt::format("a bool is due here, not {}; compare it with something", name_of(value.type)));
}

std::optional<std::int64_t> Expressions::constant_integer(const Syntax& node) {
  const Value value = scalar(node);
  if (!value.integer && !value.is_faulty())
    file_.error(node, "SPP-TYPE", "a constant integer is due here");
  return value.integer;
}

Value Expressions::target(const Syntax& node) {
  const Symbol* const named = node.kind == Kind::reference ? scope_.find(node[0].text) : nullptr;
  if (named != nullptr && !named->is_array())
    return file_.error(node, "SPP-TYPE", named->name + " is not an array");
  Value value = scalar(node);
  if (value.is_faulty() || !value.address.empty()) return value;
  return file_.error(node, "SPP-TYPE",
                     shortened(node.text) + " is not a variable, and cannot be given a value");
}

std::string Expressions::stored(const Syntax& node, Type type) {
  const Value value = scalar(node);
  if (type != Type::any && !value.is_faulty() && is_number(type) != is_number(value.type))
    file_.error(node, "SPP-TYPE",
                fmt::format("{} cannot be stored in {}", name_of(value.type), name_of(type)));
  return value.c;
}

Value Expressions::any(const Syntax& node, Use use) {
  switch (node.kind) {
    case Kind::integer: {
      std::int64_t number = 0;
      if (std::from_chars(node.text.begin(), node.text.end(), number).ec != std::errc{})
        return file_.error(node, "SPP-LIMIT", shortened(node.text) + " does not fit in 64 bits");
      return Value::of_integer(number);
    }
    case Kind::real: return real_constant(node.text);
    case Kind::boolean:
      return {.type = Type::boolean,
              .c = equal_folded(node.text, "true") ? "1" : "0",
              .is_constant = true};
    case Kind::string: {
      const std::string text = fmt::format("TEXT({})", c_string(characters_of(node)));
      return {Type::character, text, text, true};
    }
    case Kind::complex: return complex_of(number(node[0]), number(node[1]));
    case Kind::name: return variable(node);
    case Kind::reference: return reference(node, use);
    case Kind::group: {
      // IRAF's macros put strings in parentheses, but a variable in them is passed as a copy.
      Value inner = any(node[0]);
      if (inner.is_array) return inner;
      inner.c = inner.operand();
      inner.is_compound = false;
      inner.address.clear();
      return inner;
    }
    case Kind::unary: return unary(node);
    case Kind::binary: return binary(node);
    default: return {};
  }
}

Value Expressions::variable(const Syntax& name) {
  if (const auto constant = constants_.find(lower(name.text)); constant != constants_.end())
    return Value::of_integer(constant->second);
  Symbol* symbol = scope_.find(name.text);
  if (std::string bare(name.text); symbol == nullptr && std::erase(bare, '_') > 0) {
    symbol = scope_.find(bare);
    if (symbol != nullptr)
      file_.warn(name, fmt::format("{} is taken for {}, as IRAF takes it", name.text, bare));
  }
  const bool is_result = scope_.result() != Type::none && scope_.is_entry(name.text);
  if (is_result && (symbol == nullptr || !symbol->is_extern))
    return {scope_.result(), "result", "&result"};
  if (const auto type = memory_type(name.text); type && symbol == nullptr)
    return {*type, "0", fmt::format("&MEM({}, 1)", c_type(*type)), true};
  if (symbol == nullptr || (symbol->type == Type::any && !symbol->is_procedure))
    return scope_.undeclared(name);
  symbol->is_used = true;
  if (symbol->is_procedure) {
    const Signature* const known = file_.program().signature_of(symbol->name);
    const std::string c =
        symbol->is_parameter
            ? symbol->c
            : file_.procedure_named(name, known != nullptr ? known->result : Type::none);
    return {Type::procedure, c, "(spp_procedure*)" + c};
  }
  if (symbol->is_array()) return {symbol->type, symbol->c, symbol->c, true};
  if (symbol->is_parameter) return {symbol->type, "(*" + symbol->c + ')', symbol->c};
  return {symbol->type, symbol->c, '&' + symbol->c};
}

Value Expressions::reference(const Syntax& node, Use use) {
  Symbol* const symbol = scope_.find(node[0].text);
  if (symbol != nullptr && symbol->is_array()) return element(*symbol, node, use);
  if (const auto type = memory_type(node[0].text)) return memory_element(*type, node, use);
  return function_call(node, symbol);
}

Value Expressions::subscript(const Syntax& node) {
  Value value = number(node);
  return is_integral(value.type) ? value : Value{Type::integer, value.as(Type::integer)};
}

Value Expressions::element(Symbol& array, const Syntax& node, Use use) {
  array.is_used = true;
  if (array.type == Type::any) return scope_.undeclared(node[0]);
  const std::size_t rank = std::max<std::size_t>(array.dimensions.size(), 1);
  if (node[1].size() != rank) {
    return file_.error(
        node, "SPP-TYPE",
        fmt::format("{} takes {}, not {}", array.name, counted(rank, "subscript"), node[1].size()));
  }
  if (array.extents.size() != rank)
    return file_.error(node, "SPP-TYPE", "an array cannot give a dimension here");
  std::string offset;
  for (std::size_t i = rank; i-- > 0;) {
    Value index = subscript(node[1][i]);
    if (file_.program().options.checks_bounds) {
      // A parameter's last dimension is often given as 1 when it is not known.
      const bool is_open = array.is_parameter && i + 1 == rank &&
                           array.extents[i].integer.value_or(9) <=
                               (array.type == Type::character && rank == 1 ? 2 : 1);
      index = {Type::integer,
               fmt::format("SUBSCRIPT({}, {}, {}, {}, {})", index.c,
                           is_open ? "999999999" : array.extents[i].c, use == Use::argument ? 1 : 0,
                           c_string(array.name), file_.place_literal(node))};
    }
    const std::string from_zero =
        index.integer > 0 ? std::to_string(*index.integer - 1) : index.c + " - 1";
    offset = offset.empty()
                 ? from_zero
                 : fmt::format("{} + {} * ({})", from_zero, array.extents[i].operand(), offset);
  }
  const std::string c = fmt::format("{}[{}]", array.c, offset);
  return {array.type, c, '&' + c};
}

Value Expressions::memory_element(Type type, const Syntax& node, Use use) {
  if (node[1].size() != 1)
    return file_.error(node, "SPP-TYPE",
                       fmt::format("{} takes 1 subscript, not {}", node[0].text, node[1].size()));
  const std::string pointer = subscript(node[1][0]).c;
  const std::string c = file_.program().options.checks_bounds && use == Use::value
                            ? fmt::format("CHECKED_MEM({}, {}, {}, {})", c_type(type), pointer,
                                          c_string(node[0].text), file_.place_literal(node))
                            : fmt::format("MEM({}, {})", c_type(type), pointer);
  return {type, c, '&' + c};
}

Value Expressions::unary(const Syntax& node) {
  const std::string_view sign = node[0].text;
  const Value operand = sign == "!" ? condition(node[1]) : number(node[1]);
  if (operand.integer) return Value::of_integer(*folded(sign, 0, *operand.integer));
  return {.type = operand.type,
          .c = std::string(sign) + operand.operand(),
          .is_compound = sign != "!",
          .is_constant = operand.is_constant};
}

Value Expressions::binary(const Syntax& node) {
  const std::string_view sign = node[1].text;
  const bool is_logical = sign.starts_with('&') || sign.starts_with('|');
  const bool tests_equality = sign == "==" || sign == "!=";
  const auto side = [&](const Syntax& each) {
    return is_logical ? condition(each) : tests_equality ? scalar(each) : number(each);
  };
  const Value left = side(node[0]);
  const Value right = side(node[2]);
  if (!is_logical && !tests_equality && !sign.starts_with('<') && !sign.starts_with('>'))
    return arithmetic(node[1], left, right);
  const Type type = std::max(left.type, right.type);
  if (type != Type::any && is_number(left.type) != is_number(right.type))
    return file_.error(node[1], "SPP-TYPE", "a bool cannot be compared with a number");
  if (type == Type::complex && !tests_equality)
    return file_.error(node[1], "SPP-TYPE", "complex numbers have no order");
  return {.type = Type::boolean,
          .c = fmt::format("{} {} {}", left.c,
                           is_logical ? std::string(2, sign.front()) : std::string(sign), right.c),
          .is_compound = true,
          .is_constant = left.is_constant && right.is_constant};
}

Value Expressions::arithmetic(const Syntax& sign, const Value& left, const Value& right) {
  const Type type = std::max(left.type, right.type);
  if (type == Type::any) return {};
  if (sign.text == "/" && is_integral(type) && right.integer == 0)
    return file_.error(sign, "SPP-TYPE", "division by zero");
  if (left.integer && right.integer) {
    if (const auto result = folded(sign.text, *left.integer, *right.integer))
      return Value::of_integer(*result);
  }
  if (sign.text == "**") return power_of(left, right);
  // C would multiply a short by a constant in 32 bits.
  const bool widens = sign.text == "*" && type == Type::integer && left.type != right.type;
  return {.type = type,
          .c = fmt::format("{} {} {}", widens ? "(spp_int)" + left.operand() : left.c, sign.text,
                           sign.text == "/" && is_integral(type) ? right.divisor() : right.c),
          .is_compound = true,
          .is_constant = left.is_constant && right.is_constant};
}

}  // namespace tae::spp
