/* What the Id of a Vm_ call points to: a block whose variables are on the heap. */
#ifndef I_VMINC
#define I_VMINC 0

#include "parblk.inc"

struct VM_STRUCT {
  struct NP_PARBLK npblk;
};

#endif
