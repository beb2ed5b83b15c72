/* Blocks of variables, which programs declare for themselves. */
#ifndef I_PARBLK
#define I_PARBLK 0

#include "pgminc.inc"
#include "symtab.inc"

/* Declares a kind of block. Its variables are kept in its pool, so it cannot be copied. */
#define DEF_PARBLK(tag, pool_bytes)                                 \
  struct tag {                                                      \
    CODE msgtyp; /* The M_ type last sent or received. */           \
    unsigned last : 1;                                              \
    LONG blksiz;                                                    \
    COMPACT_UCOUNT numvar;                                          \
    CODE actmod;                                                    \
    COMPACT_COUNT vers;                                             \
    struct SYMTAB symtab; /* The variables. */                      \
    CODE extra1, extra2;                                            \
    CODE hostcode; /* See p_herr. */                                \
    CODE mode;     /* P_MODE_ bits. */                              \
    GENPTR ctxptr;                                                  \
    TEXT spare[23];                                                 \
    ALIGN pool[((pool_bytes) + sizeof(ALIGN) - 1) / sizeof(ALIGN)]; \
  }

#define P_BYTES 10600
#define LARGE_P_BYTES 327675
#define P_NAMESIZ NAMESIZ

DEF_PARBLK(PARBLK, P_BYTES);
DEF_PARBLK(LARGE_PARBLK, LARGE_P_BYTES); /* Holds whatever a monitor can send. */
DEF_PARBLK(NP_PARBLK, 1);

#define P_MODE_ABORT 0x1
#define P_MODE_CONT 0x2
#define P_MODE_RESTRICT 0x4  /* Variables are in the pool. */
#define P_MODE_TAE_ALLOC 0x8 /* They are on the heap. */

#endif
