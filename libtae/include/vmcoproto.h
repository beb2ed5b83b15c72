/* The Vm_ calls: those of taeextproto.h, on a set of variables that has no size limit. */
#ifndef TAE_VMCOPROTO_H
#define TAE_VMCOPROTO_H

#include "taeconf.inp"

TAE_BEGIN_C

struct VARIABLE;

/* Old C sources keep the result in an Id or in a struct VM_STRUCT pointer. */
#ifdef __cplusplus
Id Vm_New(FUNINT mode);
#else
void* Vm_New(FUNINT mode);
#endif
void Vm_Free(void* vm);
/* Appends the variables of `from`. */
void Vm_Copy(void* to, void* from);
/* Stops at the first result that is not 0, and returns it. */
CODE Vm_ForEach(void* vm, CODE (*visit)(struct VARIABLE*, GENPTR), GENPTR context);

CODE Vm_ReadFromTM(void* vm);
FILE* Vm_OpenStdout(void* vm);
CODE Vm_SetTCLVar(void* vm);
CODE Vm_DynTutor(void* vm, TAE_CONST TEXT* pdf, FUNINT kind);
CODE Vm_SetNextMenu(void* vm, TAE_CONST TEXT* menu);
CODE Vm_ReadFromDisk(void* vm, TAE_CONST TEXT* file);
CODE Vm_WriteToDisk(void* vm, TAE_CONST TEXT* file);

struct VARIABLE* Vm_Find(void* vm, TAE_CONST TEXT* name);
struct VARIABLE* Vm_FindVar(void* vm, const TEXT* name);
CODE Vm_GetIntg(void* vm, TAE_CONST TEXT* name, FUNINT room, TAEINT* values, COUNT* count);
CODE Vm_GetReal(void* vm, TAE_CONST TEXT* name, FUNINT room, TAEFLOAT* values, COUNT* count);
CODE Vm_GetString(void* vm, TAE_CONST TEXT* name, TEXT*** values, COUNT* count);
CODE Vm_GetAttribute(void* vm, TAE_CONST TEXT* name, CODE* type, COUNT* count, BOOL* defaulted,
                     CODE* access);
void Vm_GetHostError(void* vm, CODE* code);
/* The caller frees `lows` and `highs`, but not `strings`. */
CODE Vm_GetValidIntg(void* vm, TAE_CONST TEXT* name, FUNINT* count, TAEINT** lows, TAEINT** highs);
CODE Vm_GetValidReal(void* vm, TAE_CONST TEXT* name, FUNINT* count, TAEFLOAT** lows,
                     TAEFLOAT** highs);
CODE Vm_GetValidString(void* vm, TAE_CONST TEXT* name, FUNINT* count, TEXT*** strings);

CODE Vm_SetIntg(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEINT* values, FUNINT how);
CODE Vm_SetReal(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEFLOAT* values,
                FUNINT how);
CODE Vm_SetString(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_STRINGS values, FUNINT how);
CODE Vm_SetMin(void* vm, TAE_CONST TEXT* name, FUNINT count);
CODE Vm_SetMax(void* vm, TAE_CONST TEXT* name, FUNINT count);
CODE Vm_SetStringLength(void* vm, TAE_CONST TEXT* name, FUNINT length);
CODE Vm_SetParmPage(void* vm, TAE_CONST TEXT* name, BOOL starts_page);
CODE Vm_SetValidIntg(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEINT* lows,
                     TAE_CONST TAEINT* highs);
CODE Vm_SetValidReal(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEFLOAT* lows,
                     TAE_CONST TAEFLOAT* highs);
CODE Vm_SetValidString(void* vm, TAE_CONST TEXT* name, FUNINT count, TAE_STRINGS strings);

void Vm_InitFormat(void* vm);
CODE Vm_FormatVar(void* vm, TEXT* line, COUNT width);

TAE_END_C

#endif
