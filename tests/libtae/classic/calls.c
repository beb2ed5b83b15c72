/* Uses one family of the classic calls, chosen by the parameter CASE, and prints what it finds. */
#include <string.h>

#include "taeextproto.h"
#include "vminc.inc"

static struct PARBLK in, out;
static FILE* output;

static void list(struct PARBLK* block, int width) {
  char line[100];
  p_inifor(block);
  while (p_forp(block, line, width) != FP_EOP) puts(line);
}

static void parameters(void) {
  int n[3], count, type, defaulted, access;
  double x;
  char** words;
  p_intg(&in, "n", 3, n, &count);
  printf("n %d %d\n", count, n[count - 1]);
  p_real(&in, "X", 1, &x, &count);
  p_string(&in, "word", &words, &count);
  p_attr(&in, "x", &type, &count, &defaulted, &access);
  printf("x %g %d %d word %s %d\n", x, type, defaulted, words[0], p_fvar(&in, "word")->v_keyword);
  printf("qualifier %d\n", IVAL(*p_find(&in, "n.q"), 0));
}

static void outputs(void) {
  int total = 42;
  q_intg(&out, "total", 1, &total, P_ADD);
  q_out(&out);
  m_msg("100% done", "PGM-DONE");
  fprintf(output, "result\n");
  z_exit(7, "");
}

static void faults(void) {
  int n[2] = {1, 2}, count;
  printf("%d", p_intg(&in, "none", 1, n, &count));
  printf(" %d", p_intg(&in, "x", 1, n, &count));
  printf(" %d", p_intg(&in, "n", 1, n, &count));
  printf(" %d", q_intg(&in, "n", 1, n, P_ADD));
  printf(" %d", q_intg(&in, "none.q", 1, n, P_ADD));
  printf(" %d\n", p_rdb("none", 0, &in, P_BYTES, P_CONT));
  q_intg(&out, "a", 1, n, P_ADD);
  q_intg(&out, "a", 2, n, P_UPDATE);
  puts("not reached");
}

/* Updates must reuse a small pool, and never write past it. */
static void small(void) {
  static char text[STRINGSIZ + 1];
  char *strings[1], **found;
  int i, count, code = SUCCESS;
  strings[0] = text;
  memset(&out, 'Z', sizeof out);
  q_init(&out, 1000, P_CONT);
  q_string(&out, "a", 1, strings, P_ADD);
  q_string(&out, "b", 1, strings, P_ADD);
  for (i = 0; i < 2000 && code == SUCCESS; i++) {
    memset(text, 0, sizeof text);
    memset(text, i % 2 ? 'b' : 'a', (size_t)(i * 37 % 100 + 1));
    code = q_string(&out, i % 2 ? "b" : "a", 1, strings, P_UPDATE);
  }
  p_string(&out, "a", &found, &count);
  printf("%d %d", code, (int)strspn(found[0], "a"));
  printf(" %d", q_intg(&out, "big", 600, (int*)in.pool, P_ADD));
  printf(" %c\n", ((char*)&out)[1000]);
}

static void dynamic(void) {
  int code, n[3], count;
  q_dynp(&out, "ask", M_FULLPDF);
  code = p_inim(&out, P_BYTES, P_CONT);
  if (code == SUCCESS) p_intg(&out, "size", 3, n, &count);
  printf("\nanswer %d\n", code == SUCCESS ? n[0] : code);
}

static void commands(void) {
  printf("sfi %d\n", q_cmdwait("let x=2.25"));
  q_cmd("let x=x*2");
  p_inim(&out, P_BYTES, P_ABORT);
  printf("x %g\n", RVAL(*p_find(&out, "x"), 0));
}

static void files(void) {
  static char* strings[] = {"say \"hi\"", "b"};
  int n[3] = {1, 2, 3};
  double x = 0.5;
  q_intg(&out, "n", 3, n, P_ADD);
  q_real(&out, "x", 1, &x, P_ADD);
  q_string(&out, "s", 2, strings, P_ADD);
  q_one_string(&out, "s", 2, "c", P_UPDATE);
  q_intg(&out, "nil", 0, n, P_ADD);
  q_wrtb("saved", 0, &out);
  p_rdb("saved", 0, &in, P_BYTES, P_ABORT);
  list(&in, 32);
}

static CODE count_values(struct VARIABLE* variable, GENPTR total) {
  *(int*)total += variable->v_count;
  return 0;
}

static void heap(void) {
  static int many[MAXVAL];
  int i, total = 0, low = 0, high = 9, count, *lows, *highs;
  char name[16];
  Id vm = Vm_New(P_ABORT), copy = Vm_New(P_ABORT);
  for (i = 0; i < 200; i++) {
    sprintf(name, "v%d", i);
    Vm_SetIntg(vm, name, MAXVAL, many, P_ADD);
  }
  Vm_SetValidIntg(vm, "v7", 1, &low, &high);
  Vm_WriteToDisk(vm, "big");
  Vm_ReadFromDisk(copy, "big");
  Vm_ForEach(copy, count_values, (GENPTR)&total);
  Vm_GetValidIntg(copy, "V7", &count, &lows, &highs);
  printf("%d %d %d\n", total, count, highs[0]);
  free(lows);
  free(highs);
  Vm_Free(vm);
  Vm_Free(copy);
  vm = Vm_New(P_ABORT);
  Vm_SetIntg(vm, "total", 1, &total, P_ADD);
  Vm_SetTCLVar(vm);
  Vm_Free(vm);
}

static void terminal(void) {
  char line[STRINGSIZ + 1];
  int lines, columns, kind, ended;
  t_pinit(&lines, &columns, &kind);
  t_write("name? ", T_PROMPT);
  t_read(line, &ended);
  t_write(line, T_DOUBLE);
  printf("%d %d %d\n", lines, columns, kind);
}

int main(void) {
  char* chosen;
  output = z_init(&in, P_CONT);
  q_init(&out, P_BYTES, P_ABORT);
  if (output == NULL) {
    printf("alone %d %d\n", q_out(&out), m_msg("unseen", ""));
    z_exit(1, "");
  }
  chosen = SVAL(*p_find(&in, "case"), 0);
  if (s_equal(chosen, "parameters"))
    parameters();
  else if (s_equal(chosen, "outputs"))
    outputs();
  else if (s_equal(chosen, "faults"))
    faults();
  else if (s_equal(chosen, "small"))
    small();
  else if (s_equal(chosen, "dynamic"))
    dynamic();
  else if (s_equal(chosen, "commands"))
    commands();
  else if (s_equal(chosen, "files"))
    files();
  else if (s_equal(chosen, "heap"))
    heap();
  else if (s_equal(chosen, "terminal"))
    terminal();
  return 0;
}
