// The calls that read a block's variables.
#include <fmt/core.h>

#include "libtae/classic/operations.hpp"

namespace tae::classic {

const VARIABLE& readable(const CallerBlock& block, std::string_view name, int type, int room) {
  const VARIABLE& variable = block.require(name, type);
  if (variable.v_count > room) {
    throw Fault(P_BADCOUNT, "TAE-VDIMEN",
                fmt::format("{} has {} values, but the program has room for {}", name,
                            variable.v_count, room));
  }
  return variable;
}

extern "C" {

VARIABLE* p_fvar(PARBLK* block, const TEXT* name) { return CallerBlock(block).find(name); }

VARIABLE* p_find(PARBLK* block, const TEXT* name) {
  VARIABLE* found = nullptr;
  with_block(block, [&](CallerBlock& view) { found = &view.require(name); });
  return found;
}

CODE p_intg(PARBLK* block, const TEXT* name, FUNINT room, TAEINT* values, COUNT* count) {
  return with_block(block, [&](CallerBlock& view) {
    copy_numbers<TAEINT>(readable(view, name, V_INTEGER, room), values, count);
  });
}

CODE p_real(PARBLK* block, const TEXT* name, FUNINT room, TAEFLOAT* values, COUNT* count) {
  return with_block(block, [&](CallerBlock& view) {
    copy_numbers<TAEFLOAT>(readable(view, name, V_REAL, room), values, count);
  });
}

CODE p_string(PARBLK* block, const TEXT* name, TEXT*** values, COUNT* count) {
  return with_block(block, [&](CallerBlock& view) {
    const VARIABLE& variable = view.require(name, V_STRING);
    *values = reinterpret_cast<TEXT**>(variable.v_cvp);
    *count = variable.v_count;
  });
}

CODE p_attr(PARBLK* block, const TEXT* name, CODE* type, COUNT* count, BOOL* defaulted,
            CODE* access) {
  return with_block(block, [&](CallerBlock& view) {
    const VARIABLE& variable = view.require(name);
    const bool file = variable.v_file != 0;
    *type = file ? P_FILE : variable.v_type;
    *count = variable.v_count < 0 && variable.v_nullable != 0 ? 0 : variable.v_count;
    *defaulted = variable.v_default != 0 ? TRUE : FALSE;
    *access = file ? static_cast<CODE>(variable.v_filemode) : P_NONE;
  });
}

void p_herr(PARBLK* block, CODE* code) {
  *code = CallerBlock(block).read<CODE>(offsetof(PARBLK, hostcode));
}
}

}  // namespace tae::classic
