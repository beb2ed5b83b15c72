/* The classic C calls. Names ignore case, and a.b is qualifier b of a. A CODE is SUCCESS, FAIL or
   one from pgminc.inc; in a block whose mode is P_ABORT, a fault ends the program instead. */
#ifndef TAE_EXTPROTO_H
#define TAE_EXTPROTO_H

#include "parblk.inc"
#include "terminc.inc"

TAE_BEGIN_C

/* Starting, ending and messages. */

/* Receives the parameters into a LARGE_PARBLK (a PARBLK will do if they fit) and opens the output
   file. Null if no monitor started the program. */
FILE* z_init(void* block, FUNINT mode);
/* Called by z_init. It does nothing, and a program may define its own. */
void z_call(struct PARBLK* block);
/* Sets $SFI and $SKEY, then exits. An empty key stands for that of the last message. */
void z_exit(FUNINT sfi, TAE_CONST TEXT* key);
/* Has the monitor show a message. m_msg also copies it to the file of a STDOUT qualifier. */
CODE m_msg(TAE_CONST TEXT* text, TAE_CONST TEXT* key);
CODE p_mput(TAE_CONST TEXT* text, TAE_CONST TEXT* key);

/* Reading a block. */

/* Receives the parameters, or the answer to q_dynp or q_cmd, into a block of that many bytes. */
CODE p_inim(struct PARBLK* block, FUNINT bytes, FUNINT mode);
CODE p_rdb(TAE_CONST TEXT* file, FUNINT unused, struct PARBLK* block, FUNINT bytes, FUNINT mode);
/* Null if there is no such variable, which only p_find takes for a fault. */
struct VARIABLE* p_fvar(struct PARBLK* block, TAE_CONST TEXT* name);
struct VARIABLE* p_find(struct PARBLK* block, TAE_CONST TEXT* name);
CODE p_intg(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT room, TAEINT* values, COUNT* count);
CODE p_real(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT room, TAEFLOAT* values,
            COUNT* count);
/* The strings stay in the block. */
CODE p_string(struct PARBLK* block, TAE_CONST TEXT* name, TEXT*** values, COUNT* count);
CODE p_attr(struct PARBLK* block, TAE_CONST TEXT* name, CODE* type, COUNT* count, BOOL* defaulted,
            CODE* access);
/* The result of the last sending or receiving of the block. */
void p_herr(struct PARBLK* block, CODE* code);

/* After p_inifor, each p_forp gives a line of name=value text, until it returns FP_EOP. */
void p_inifor(struct PARBLK* block);
CODE p_forp(struct PARBLK* block, TEXT* line, COUNT width);
/* Appends one value and its punctuation, if the line then stays shorter than `width`; or than
   `long_width`, for a value too long for any line of `width`. */
CODE m_fpval(struct VARIABLE* variable, COUNT index, TEXT* line, COUNT width, COUNT long_width);

/* Building a block. `how` is P_ADD or P_UPDATE, and a count of 0 gives the null value. */

void q_init(struct PARBLK* block, FUNINT bytes, FUNINT mode);
CODE q_intg(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEINT* values,
            FUNINT how);
CODE q_real(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEFLOAT* values,
            FUNINT how);
CODE q_string(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_STRINGS values,
              FUNINT how);
CODE q_shortstring(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, FUNINT length,
                   TAE_STRINGS values, FUNINT how);
/* Sets one element, counted from 1. Any that are missing before it become empty. */
CODE q_one_string(struct PARBLK* block, TAE_CONST TEXT* name, COUNT position, TAE_CONST TEXT* value,
                  FUNINT how);
CODE q_min(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count);
CODE q_max(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count);
CODE q_stringlength(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT length);
CODE q_parmpage(struct PARBLK* block, TAE_CONST TEXT* name, BOOL starts_page);
/* P_ERROR if the present value is not in the list, which is attached all the same. */
CODE q_validintg(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEINT* lows,
                 TAE_CONST TAEINT* highs);
CODE q_validreal(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_CONST TAEFLOAT* lows,
                 TAE_CONST TAEFLOAT* highs);
CODE q_validstr(struct PARBLK* block, TAE_CONST TEXT* name, FUNINT count, TAE_STRINGS strings);

/* Sending a block, which stays usable. */

/* Assigns to NAME parameters and globals. */
CODE q_out(struct PARBLK* block);
CODE q_sndp(struct PARBLK* block, FUNINT type);
/* Asks the user for parameters; `kind` is M_FULLPDF or M_SUBPDF. Call p_inim next. */
CODE q_dynp(struct PARBLK* block, TAE_CONST TEXT* pdf, FUNINT kind);
/* Has the monitor run a command. Call p_inim after q_cmd; q_cmdwait returns the $SFI. */
CODE q_cmd(TAE_CONST TEXT* line);
CODE q_cmdwait(TAE_CONST TEXT* line);
/* Adds a menu to the block's $MENUS, and sends that. */
CODE q_setnextmenu(struct PARBLK* block, TAE_CONST TEXT* menu);
CODE q_wrtb(TAE_CONST TEXT* file, FUNINT unused, struct PARBLK* block);

/* The terminal. Lines and columns count from 1, and an input needs STRINGSIZ + 1 bytes. */

CODE t_init(COUNT* lines, COUNT* columns, CODE* kind);
CODE t_pinit(COUNT* lines, COUNT* columns, CODE* kind);
CODE t_write(TAE_CONST TEXT* text, FUNINT control);
/* FAIL at the end of input. */
CODE t_read(TEXT* text, CODE* ended_by);
CODE t_output(FUNINT line, FUNINT column, TAE_CONST TEXT* text);
CODE t_input(FUNINT line, FUNINT column, TEXT* text, CODE* ended_by);
CODE t_pos(FUNINT line, FUNINT column);
CODE t_lclear(FUNINT line, FUNINT column);
CODE t_clear(void);
CODE t_bell(void);

/* Strings. A program may define its own. */

/* Ignores case. */
BOOL s_equal(TAE_CONST TEXT* a, TAE_CONST TEXT* b);
/* These return the new length. */
COUNT s_copy(TAE_CONST TEXT* from, TEXT* to);
COUNT s_append(TAE_CONST TEXT* from, TEXT* to);
COUNT s_length(TAE_CONST TEXT* text);

TAE_END_C

#endif
