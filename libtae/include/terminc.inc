/* Codes of the t_ calls. */
#ifndef I_TERMINC
#define I_TERMINC 0

/* What t_write puts after its text. */
#define T_NULL 5   /* Nothing. */
#define T_PROMPT 6 /* Nothing, since an answer follows. */
#define T_STDCC 7  /* The end of the line. */
#define T_DOUBLE 8 /* That, and an empty line. */

/* The key that ended an input. */
#define T_CR 9
#define T_ESCAPE 10

/* The kind of terminal. */
#define T_CRT 11
#define T_NOTCRT 12
#define T_NOTTERM 13

#endif
