#include "languages/spp/translating/storage.hpp"

#include <fmt/core.h>

#include "languages/spp/translating/expressions.hpp"

namespace tae::spp {
namespace {

constexpr std::int64_t most_static_bytes = std::int64_t{1} << 30;

std::string common_name(const Syntax& common) {
  return lower(common[0].kind == Kind::name ? common[0].text : "");
}

/// A `char` array has room for its EOS.
Value extent_of(Scope& scope, const Symbol& array, std::size_t dimension) {
  const Syntax& node = array.dimensions[dimension];
  const int spare = array.type == Type::character && dimension == 0 ? 1 : 0;
  const Value size = Expressions(scope).number(node);
  if (size.integer && (*size.integer > -spare || array.is_parameter))
    return Value::of_integer(std::min(*size.integer, INT64_MAX - 1) + spare);
  if (array.is_parameter) return {Type::integer, size.c + (spare > 0 ? " + 1" : "")};
  if (!size.is_faulty() && !scope.file().program().has_gaps)
    scope.file().error(
        node, "SPP-TYPE",
        fmt::format("a dimension of {} must be a positive constant, since it is no parameter",
                    array.name));
  return Value::of_integer(1);
}

void check_roles(Scope& scope, const Symbol& symbol) {
  const auto refuse = [&](std::string_view why) {
    scope.file().error(*symbol.declared_at, "SPP-NAME", symbol.name + std::string(why));
  };
  if (symbol.common != nullptr && symbol.type == Type::any) scope.undeclared(*symbol.declared_at);
  if (symbol.is_extern && (symbol.is_array() || symbol.common != nullptr))
    refuse(" cannot be both extern and a variable");
  if (symbol.is_parameter && (symbol.common != nullptr || symbol.text != nullptr))
    refuse(" is a parameter, and so cannot be in common or be a string");
  if (symbol.text != nullptr && (symbol.common != nullptr || !symbol.dimensions.empty()))
    refuse(" is a string, and so cannot be declared again");
}

std::string declarator_of(const Symbol& symbol) {
  return fmt::format("{} v_{}{}", c_type(symbol.type), symbol.name,
                     symbol.is_array() ? fmt::format("[{}]", symbol.count()) : "");
}

std::int64_t bytes_in(const Symbol& symbol) {
  return std::min(symbol.count(), most_static_bytes) * bytes_of(symbol.type);
}

void write_commons(Scope& scope) {
  TranslatedFile& file = scope.file();
  std::map<std::string, std::pair<std::string, std::int64_t>> blocks;
  for (const Syntax& common : scope.syntax()[3].children) {
    if (common.kind != Kind::common) continue;
    if (file.program().signature_of(common_name(common)) != nullptr)
      file.error(common, "SPP-NAME",
                 common_name(common) + " is the name of a procedure, and so cannot name a common");
    auto& [members, bytes] = blocks[common_name(common)];
    for (const Syntax& declarator : std::span(common.children).subspan(1)) {
      const Symbol& member = *scope.find(declarator[0].text);
      const int alignment = member.type == Type::complex ? 4 : bytes_of(member.type);
      bytes = (bytes + alignment - 1) / alignment * alignment + bytes_in(member);
      members += declarator_of(member) + "; ";
    }
  }
  for (const auto& [name, block] : blocks)
    file.write(1, fmt::format("struct {{ {}}} *const in_{} = (void*){};", block.first, name,
                              file.common_block(name, block.second)));
}

}  // namespace

void lay_out(Scope& scope) {
  for (Symbol& symbol : scope.symbols()) {
    check_roles(scope, symbol);
    symbol.c =
        (symbol.common != nullptr ? fmt::format("in_{}->v_", common_name(*symbol.common)) : "v_") +
        symbol.name;
  }
  for (Symbol& symbol : scope.symbols()) {
    if (symbol.text != nullptr)
      symbol.extents = {Value::of_integer(std::ssize(characters_of(*symbol.text)) + 1)};
    for (std::size_t i = 0; i < symbol.dimensions.size(); ++i) {
      Value extent = extent_of(scope, symbol, i);
      if (!extent.integer) {
        const std::string name = fmt::format("extent{}_{}", i + 1, symbol.name);
        symbol.adjustments.push_back(fmt::format("{} = {}", name, std::exchange(extent.c, name)));
      }
      symbol.extents.push_back(std::move(extent));
    }
  }
  for (const Syntax& declaration : scope.syntax()[3].children) {
    if (declaration.kind == Kind::data) read_data(scope, declaration);
  }
}

void write_variables(Scope& scope) {
  TranslatedFile& file = scope.file();
  const bool had_room = file.program().static_bytes <= most_static_bytes;
  write_commons(scope);
  for (const Symbol& symbol : scope.symbols()) {
    if (!symbol.is_used || symbol.is_parameter || symbol.is_procedure || symbol.common != nullptr)
      continue;
    file.program().static_bytes += bytes_in(symbol);
    const std::string values = join(symbol.initial_values, ", ");
    if (symbol.text != nullptr) {
      file.write(1, fmt::format("spp_char* const {} = TEXT({});", symbol.c,
                                c_string(characters_of(*symbol.text))));
    } else {
      file.write(1, fmt::format("static {}{};", declarator_of(symbol),
                                values.empty() ? "" : " = {" + values + '}'));
    }
  }
  for (const Symbol& symbol : scope.symbols()) {
    for (const std::string& adjustment : symbol.adjustments)
      file.write(1, fmt::format("const spp_int {};", adjustment));
  }
  if (had_room && file.program().static_bytes > most_static_bytes)
    file.error(scope.syntax()[1], "SPP-LIMIT",
               "the program's arrays pass 1 GB here; get large ones from malloc");
}

}  // namespace tae::spp
