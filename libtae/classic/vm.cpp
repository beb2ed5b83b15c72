// The Vm_ calls. Their object is a block whose variables are on the heap.
#include <cstdlib>
#include <new>

#include "libtae/classic/operations.hpp"
#include "libtae/classic/records.hpp"
#include "libtae/include/vminc.inc"

namespace tae::classic {
namespace {

PARBLK* as_block(void* vm) { return static_cast<PARBLK*>(vm); }

template <class Entry, class Bound>
CODE copy_ranges(void* vm, const TEXT* name, int type, FUNINT* count, Bound** lows, Bound** highs) {
  return guarded(P_CONT, [&] {
    const VARIABLE& variable = CallerBlock(vm).require(name, type);
    *count = valid_count(variable);
    *lows = *highs = nullptr;
    if (*count == 0) return;
    *lows = static_cast<Bound*>(std::calloc(*count, sizeof(Bound)));
    *highs = static_cast<Bound*>(std::calloc(*count, sizeof(Bound)));
    if (*lows == nullptr || *highs == nullptr) throw std::bad_alloc();
    for (int i = 0; i < *count; ++i) {
      (*lows)[i] = valid_entries<Entry>(variable.v_valid)[i].low;
      (*highs)[i] = valid_entries<Entry>(variable.v_valid)[i].high;
    }
  });
}

}  // namespace

extern "C" {

Id Vm_New(FUNINT mode) {
  void* const vm = std::malloc(sizeof(VM_STRUCT));
  if (vm != nullptr) CallerBlock(vm).start_on_heap(mode);
  return static_cast<Id>(vm);
}

void Vm_Free(void* vm) {
  if (vm != nullptr) CallerBlock(vm).clear();
  std::free(vm);
}

void Vm_Copy(void* to, void* from) {
  with_block(to,
             [&](CallerBlock& view) { view.append(variables_from(CallerBlock(from).first())); });
}

CODE Vm_ForEach(void* vm, CODE (*visit)(VARIABLE*, GENPTR), GENPTR context) {
  for (VARIABLE* variable = CallerBlock(vm).first(); variable != nullptr;
       variable = variable->v_link)
    if (const CODE code = visit(variable, context); code != 0) return code;
  return 0;
}

CODE Vm_ReadFromTM(void* vm) { return with_block(vm, receive_into); }

std::FILE* Vm_OpenStdout(void* vm) { return open_output(vm); }

CODE Vm_ReadFromDisk(void* vm, const TEXT* file) {
  return with_block(vm, [&](CallerBlock& view) { read_file_into(view, file); });
}

CODE Vm_WriteToDisk(void* vm, const TEXT* file) { return q_wrtb(file, 0, as_block(vm)); }

CODE Vm_GetValidIntg(void* vm, const TEXT* name, FUNINT* count, TAEINT** lows, TAEINT** highs) {
  return copy_ranges<I_RANGE>(vm, name, V_INTEGER, count, lows, highs);
}

CODE Vm_GetValidReal(void* vm, const TEXT* name, FUNINT* count, TAEFLOAT** lows, TAEFLOAT** highs) {
  return copy_ranges<R_RANGE>(vm, name, V_REAL, count, lows, highs);
}

CODE Vm_GetValidString(void* vm, const TEXT* name, FUNINT* count, TEXT*** strings) {
  return guarded(P_CONT, [&] {
    const VARIABLE& variable = CallerBlock(vm).require(name, V_STRING);
    *count = valid_count(variable);
    *strings = *count > 0 ? valid_entries<TEXT*>(variable.v_valid) : nullptr;
  });
}

CODE Vm_SetTCLVar(void* vm) { return q_out(as_block(vm)); }

CODE Vm_DynTutor(void* vm, const TEXT* pdf, FUNINT kind) { return q_dynp(as_block(vm), pdf, kind); }

CODE Vm_SetNextMenu(void* vm, const TEXT* menu) { return q_setnextmenu(as_block(vm), menu); }

VARIABLE* Vm_Find(void* vm, const TEXT* name) { return p_find(as_block(vm), name); }

VARIABLE* Vm_FindVar(void* vm, const TEXT* name) { return p_fvar(as_block(vm), name); }

CODE Vm_GetIntg(void* vm, const TEXT* name, FUNINT room, TAEINT* values, COUNT* count) {
  return p_intg(as_block(vm), name, room, values, count);
}

CODE Vm_GetReal(void* vm, const TEXT* name, FUNINT room, TAEFLOAT* values, COUNT* count) {
  return p_real(as_block(vm), name, room, values, count);
}

CODE Vm_GetString(void* vm, const TEXT* name, TEXT*** values, COUNT* count) {
  return p_string(as_block(vm), name, values, count);
}

CODE Vm_GetAttribute(void* vm, const TEXT* name, CODE* type, COUNT* count, BOOL* defaulted,
                     CODE* access) {
  return p_attr(as_block(vm), name, type, count, defaulted, access);
}

void Vm_GetHostError(void* vm, CODE* code) { p_herr(as_block(vm), code); }

CODE Vm_SetIntg(void* vm, const TEXT* name, FUNINT count, const TAEINT* values, FUNINT how) {
  return q_intg(as_block(vm), name, count, values, how);
}

CODE Vm_SetReal(void* vm, const TEXT* name, FUNINT count, const TAEFLOAT* values, FUNINT how) {
  return q_real(as_block(vm), name, count, values, how);
}

CODE Vm_SetString(void* vm, const TEXT* name, FUNINT count, TAE_STRINGS values, FUNINT how) {
  return q_string(as_block(vm), name, count, values, how);
}

CODE Vm_SetMin(void* vm, const TEXT* name, FUNINT count) {
  return q_min(as_block(vm), name, count);
}

CODE Vm_SetMax(void* vm, const TEXT* name, FUNINT count) {
  return q_max(as_block(vm), name, count);
}

CODE Vm_SetStringLength(void* vm, const TEXT* name, FUNINT length) {
  return q_stringlength(as_block(vm), name, length);
}

CODE Vm_SetParmPage(void* vm, const TEXT* name, BOOL starts_page) {
  return q_parmpage(as_block(vm), name, starts_page);
}

CODE Vm_SetValidIntg(void* vm, const TEXT* name, FUNINT count, const TAEINT* lows,
                     const TAEINT* highs) {
  return q_validintg(as_block(vm), name, count, lows, highs);
}

CODE Vm_SetValidReal(void* vm, const TEXT* name, FUNINT count, const TAEFLOAT* lows,
                     const TAEFLOAT* highs) {
  return q_validreal(as_block(vm), name, count, lows, highs);
}

CODE Vm_SetValidString(void* vm, const TEXT* name, FUNINT count, TAE_STRINGS strings) {
  return q_validstr(as_block(vm), name, count, strings);
}

void Vm_InitFormat(void* vm) { p_inifor(as_block(vm)); }

CODE Vm_FormatVar(void* vm, TEXT* line, COUNT width) { return p_forp(as_block(vm), line, width); }
}

}  // namespace tae::classic
