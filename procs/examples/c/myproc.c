/* The parameters are declared in myproc.pdf. */
#include <stdio.h>

#include "taeconf.inp"

#include "parblk.inc"
#include "taeextproto.h"

int main(void) {
  static struct LARGE_PARBLK inputs;
  static struct PARBLK outputs;
  TAEINT n = 0;
  COUNT count = 0;

  if (z_init((struct PARBLK*)&inputs, P_CONT) == NULL) {
    fputs("Start this program with: tae run myproc\n", stderr);
    return 2;
  }
  if (p_intg((struct PARBLK*)&inputs, "n", 1, &n, &count) != SUCCESS) {
    m_msg("the PDF must declare the integer n", "TAE-VBADNAME");
    z_exit(-1, "");
  }

  TAEINT square = n * n;
  printf("%d squared is %d\n", n, square);

  q_init(&outputs, P_BYTES, P_ABORT);
  q_intg(&outputs, "square", 1, &square, P_ADD);
  q_out(&outputs);
  z_exit(1, "");
}
