/* The codes that classic calls take and return. Fortran's names for them are in pgminc.fin. */
#ifndef I_PGMINC
#define I_PGMINC 0

/* What a fault in a block does: it ends the program with a message, or returns its code. */
#define P_ABORT 1803
#define P_CONT 1804

/* Whether the variable being set must already exist, or must not. */
#define P_UPDATE 1807
#define P_ADD 1808

/* Results other than SUCCESS and FAIL. */
#define P_FAIL 2        /* A file could not be read or written. */
#define P_BADNAME 1800  /* There is no such variable, or the name is too long. */
#define P_BADTYPE 1801  /* The variable has another type. */
#define P_BADCOUNT 1802 /* There are too many values, or too few. */
#define P_DUPNAME 1805  /* P_ADD of a name that exists. */
#define P_KILLED 1806   /* The user gave no answer to q_dynp. */
#define P_NOROOM 1809   /* The block is full. */
#define P_OVER 1810     /* A string is too long. */
#define P_ERROR 1811    /* The file is not a save file. */
#define P_NOPARM 1812   /* A qualifier of a variable that does not exist. */
#define P_OLDPARM 1813  /* Never returned. */
#define P_BMINMAX 1814  /* The least count would exceed the greatest. */
#define P_BADSIZE 1817  /* No string may have that length. */
#define FP_EOP 2101     /* p_forp has given its last line. */
#define FP_NULL 2102    /* A value does not fit on a line of p_forp. */

/* From p_attr: the type of a FILE parameter, and its access. */
#define P_FILE 4
#define P_NONE 0
#define I_INPUT 1
#define I_OUTPUT 2
#define I_INOUT 3

/* Message types, from a program to its monitor... */
#define M_FULLPDF 1850
#define M_SUBPDF 1851
#define M_OUTPUT 1855
#define M_LOGMSG 1856
#define M_HLOGMSG 1858
#define M_COMMAND 1861
/* ...and back. */
#define M_KILLED 1852
#define M_INIPAR 1853
#define M_CONTINUE 1854
#define M_DYNEXIT 1860

/* The language of a main program. */
#define UNKNOWN_TYPE (-1)
#define C_TYPE 1
#define FORTRAN_TYPE 2

#endif
