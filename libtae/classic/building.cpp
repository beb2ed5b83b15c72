// The calls that add and change a block's variables.
#include <fmt/core.h>

#include <algorithm>

#include "globals/text.hpp"
#include "libtae/classic/operations.hpp"
#include "libtae/classic/records.hpp"
#include "libtae/wire/restored.hpp"

namespace tae::classic {
namespace {

void check_lengths(std::string_view name, const Value& value, int most, CODE code) {
  if (most < 0 || most > STRINGSIZ) {
    throw Fault(code, "TAE-PSETOVER",
                fmt::format("the program gives {} a length of {}; allowed: up to {}", name, most,
                            STRINGSIZ));
  }
  for (const Scalar& element : value.elements()) {
    const auto* const string = std::get_if<std::string>(&element);
    if (string == nullptr || std::ssize(*string) <= most) continue;
    throw Fault(code, "TAE-PSETOVER",
                fmt::format("the program gives {} a string of {} bytes; allowed: up to {}", name,
                            string->size(), most));
  }
}

void add_variable(CallerBlock& block, std::string_view name, int type, const Value& value,
                  int max_length) {
  if (block.find(name) != nullptr)
    throw Fault(P_DUPNAME, "TAE-VDUPNAME", fmt::format("the program adds {} twice", name));
  const std::size_t dot = name.rfind(QUAL_SEP);
  const bool qualifier = dot != std::string_view::npos;
  VARIABLE* const owner = qualifier ? block.find(name.substr(0, dot)) : nullptr;
  if (qualifier && owner == nullptr) {
    throw Fault(P_NOPARM, "TAE-VNOPARM",
                fmt::format("the program adds {} before {}", name, name.substr(0, dot)));
  }
  const std::string own_name(qualifier ? name.substr(dot + 1) : name);
  if (own_name.empty() || own_name.size() > NAMESIZ) {
    throw Fault(P_BADNAME, "TAE-VBADNAME",
                fmt::format("the program adds \"{}\"; a name has 1 to {} letters", name, NAMESIZ));
  }
  const Variable variable = wire::restored(
      {.name = own_name,
       .type = static_cast<Type>(type - 1),
       .variable_class = own_name[0] == '_' ? VariableClass::local : VariableClass::parameter,
       .min_count = std::max(1, value.count()),
       .max_count = std::max(1, value.count()),
       .nullable = value.is_null(),
       .max_length = static_cast<std::size_t>(max_length)},
      value, false);
  block.append({&variable, 1}, owner);
}

bool is_valid(const Declaration& declaration, const Scalar& element) {
  if (const auto* string = std::get_if<std::string>(&element)) {
    const auto& allowed = declaration.valid_strings;
    return allowed.empty() || match_abbreviation(*string, allowed).unique();
  }
  const auto* const integer = std::get_if<TAEINT>(&element);
  return declaration.valid_ranges.empty() ||
         declaration.in_valid_range(integer != nullptr ? *integer : std::get<double>(element));
}

/// `fill` puts the list into a declaration. These calls return their faults in either mode.
template <class Fill>
CODE attach_valid(PARBLK* memory, const TEXT* name, int type, int count, Fill fill) {
  return guarded(P_CONT, [&] {
    CallerBlock block(memory);
    VARIABLE& variable = block.require(name, type);
    check_count(name, count, 0, MAXVAL);
    Declaration declaration{.type = static_cast<Type>(type - 1)};
    fill(declaration);
    block.set_valid(variable, declaration);
    const Value value = value_of(variable);
    for (const Scalar& element : value.elements())
      if (!is_valid(declaration, element)) throw Fault(P_ERROR, {}, "a value is not in the list");
  });
}

template <class Bound>
CODE attach_ranges(PARBLK* block, const TEXT* name, int type, int count, const Bound* lows,
                   const Bound* highs) {
  return attach_valid(block, name, type, count, [&](Declaration& declaration) {
    for (int i = 0; i < count; ++i) {
      if (lows[i] > highs[i]) throw Fault(P_BMINMAX, {}, "a range ends below its start");
      declaration.valid_ranges.push_back(
          {static_cast<double>(lows[i]), static_cast<double>(highs[i])});
    }
  });
}

}  // namespace

void check_count(std::string_view name, int count, int least, int most) {
  if (count >= least && count <= most) return;
  throw Fault(P_BADCOUNT, "TAE-VBADCOUNT",
              fmt::format("the program gives {} a count of {}; allowed: {} to {}", name, count,
                          std::max(least, 0), most));
}

VARIABLE& set_variable(CallerBlock& block, std::string_view name, int type, const Value& value,
                       int how, int max_length) {
  check_lengths(name, value, max_length, P_OVER);
  if (how != P_UPDATE) {
    add_variable(block, name, type, value, max_length);
    return block.require(name);
  }
  VARIABLE& variable = block.require(name, type);
  if (value.count() > 0) check_count(name, value.count(), variable.v_minc, variable.v_maxc);
  block.set_value(variable, value);
  if (value.is_null()) variable.v_nullable = 1;
  return variable;
}

extern "C" {

void q_init(PARBLK* block, FUNINT bytes, FUNINT mode) {
  // Programs pass the size of the pool or of the whole block, so only the smaller is safe.
  CallerBlock(block).start_in_pool(bytes, mode);
}

CODE q_intg(PARBLK* block, const TEXT* name, FUNINT count, const TAEINT* values, FUNINT how) {
  return with_block(block, [&](CallerBlock& view) {
    set_variable(view, name, V_INTEGER, gather(name, count, [&](int i) { return values[i]; }), how);
  });
}

CODE q_real(PARBLK* block, const TEXT* name, FUNINT count, const TAEFLOAT* values, FUNINT how) {
  return with_block(block, [&](CallerBlock& view) {
    set_variable(view, name, V_REAL, gather(name, count, [&](int i) { return values[i]; }), how);
  });
}

CODE q_string(PARBLK* block, const TEXT* name, FUNINT count, TAE_STRINGS values, FUNINT how) {
  return q_shortstring(block, name, count, STRINGSIZ, values, how);
}

CODE q_shortstring(PARBLK* block, const TEXT* name, FUNINT count, FUNINT length, TAE_STRINGS values,
                   FUNINT how) {
  return with_block(block, [&](CallerBlock& view) {
    const Value value = gather(name, count, [&](int i) { return std::string(values[i]); });
    set_variable(view, name, V_STRING, value, how, length);
  });
}

CODE q_one_string(PARBLK* block, const TEXT* name, COUNT position, const TEXT* value, FUNINT how) {
  return with_block(block, [&](CallerBlock& view) {
    check_count(name, position, 1, MAXVAL);
    std::vector<std::string> strings;
    if (how == P_UPDATE) strings = value_of(view.require(name, V_STRING)).strings();
    strings.resize(std::max<std::size_t>(strings.size(), position));
    strings[position - 1] = value;
    set_variable(view, name, V_STRING, Value::of_strings(strings), how);
  });
}

CODE q_min(PARBLK* block, const TEXT* name, FUNINT count) {
  return with_block(block, [&](CallerBlock& view) {
    VARIABLE& variable = view.require(name);
    check_count(name, count, 0, variable.v_maxc);
    variable.v_minc = static_cast<COMPACT_COUNT>(count);
    if (count == 0) variable.v_nullable = 1;
  });
}

CODE q_max(PARBLK* block, const TEXT* name, FUNINT count) {
  return with_block(block, [&](CallerBlock& view) {
    VARIABLE& variable = view.require(name);
    check_count(name, count, 1, MAXVAL);
    variable.v_maxc = static_cast<COMPACT_COUNT>(count);
    variable.v_minc = std::min(variable.v_minc, variable.v_maxc);
    variable.v_count = std::min(variable.v_count, variable.v_maxc);
  });
}

CODE q_stringlength(PARBLK* block, const TEXT* name, FUNINT length) {
  return with_block(block, [&](CallerBlock& view) {
    VARIABLE& variable = view.require(name);
    check_lengths(name, value_of(variable), length, P_BADSIZE);
    variable.v_size = static_cast<UTINY>(length);
  });
}

CODE q_parmpage(PARBLK* block, const TEXT* name, BOOL starts_page) {
  return with_block(block,
                    [&](CallerBlock& view) { view.require(name).v_page = starts_page != 0; });
}

CODE q_validintg(PARBLK* block, const TEXT* name, FUNINT count, const TAEINT* lows,
                 const TAEINT* highs) {
  return attach_ranges(block, name, V_INTEGER, count, lows, highs);
}

CODE q_validreal(PARBLK* block, const TEXT* name, FUNINT count, const TAEFLOAT* lows,
                 const TAEFLOAT* highs) {
  return attach_ranges(block, name, V_REAL, count, lows, highs);
}

CODE q_validstr(PARBLK* block, const TEXT* name, FUNINT count, TAE_STRINGS strings) {
  return attach_valid(block, name, V_STRING, count, [&](Declaration& declaration) {
    declaration.valid_strings.assign(strings, strings + count);
    check_lengths(name, Value::of_strings(declaration.valid_strings), STRINGSIZ, P_OVER);
  });
}
}

}  // namespace tae::classic
