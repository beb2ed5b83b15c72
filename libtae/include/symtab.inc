/* A variable in a block. The layout is that of TAE 5.3, because programs read these fields. */
#ifndef I_SYMTAB
#define I_SYMTAB 0

#include "taeconf.inp"

/* v_type */
#define V_INTEGER 1
#define V_REAL 2
#define V_STRING 3 /* Also KEYWORD and FILE. */
#define V_NAME 4   /* Never seen by a program, which gets the target instead. */

/* v_class */
#define V_LOCAL 1
#define V_GLOBAL 2
#define V_PARM 3

/* v_filemode */
#define V_NOCHECK 0
#define V_IN 1
#define V_OUT 2
#define V_INOUT 3

/* A list of variables, joined by v_link. */
struct SYMTAB {
  struct VARIABLE* link;
};

struct VARIABLE {
  struct VARIABLE* v_link;
  TEXT v_name[NAMESIZ + 1];
  TINY v_type;
  TINY v_class;
  union {
    struct {
      unsigned V_keyword : 1;
      unsigned V_iparm : 1;
      unsigned V_default : 1; /* The user did not give it. */
      unsigned V_page : 1;    /* It starts a page of the form. */
      unsigned V_wasname : 1;
      unsigned V_deref : 1;
      unsigned V_pv12 : 1; /* Always set, in every class. */
      struct TUTEXT* V_tp;
    } vs_parm;
    struct {
      unsigned V_protect : 1;
      unsigned V_intrinsic : 1;
      unsigned V_implicit : 1;
      struct DEFPDF* V_pdf;
      TINY V_refcnt;
    } vs_globl;
  } vu_class;
  union {
    struct {
      struct VARIABLE* V_ref;
      struct VARIABLE* V_dref;
      TEXT* V_nref;
    } vs_named;
    struct {
      COMPACT_COUNT V_count; /* 0 for null, -1 for no value. */
      COMPACT_COUNT V_minc;
      COMPACT_COUNT V_maxc;
      UTINY V_size; /* The greatest length of a string. */
      unsigned V_filemode : 2;
      unsigned V_nullable : 1;
      unsigned V_file : 1;
      unsigned V_event : 1;
      GENPTR V_valid; /* An I_VALID, R_VALID or S_VALID, or null. */
      GENPTR V_cvp;   /* The values: see IVAL. */
      COMPACT_COUNT V_dcount;
      GENPTR V_dvp; /* Null: defaults are not sent. */
      struct SYMTAB V_qualst;
    } vs_direct;
  } vu_value;
};

#define v_keyword vu_class.vs_parm.V_keyword
#define v_iparm vu_class.vs_parm.V_iparm
#define v_default vu_class.vs_parm.V_default
#define v_page vu_class.vs_parm.V_page
#define v_wasname vu_class.vs_parm.V_wasname
#define v_deref vu_class.vs_parm.V_deref
#define v_pv12 vu_class.vs_parm.V_pv12
#define v_tp vu_class.vs_parm.V_tp
#define v_protect vu_class.vs_globl.V_protect
#define v_intrinsic vu_class.vs_globl.V_intrinsic
#define v_implicit vu_class.vs_globl.V_implicit
#define v_pdf vu_class.vs_globl.V_pdf
#define v_refcnt vu_class.vs_globl.V_refcnt
#define v_ref vu_value.vs_named.V_ref
#define v_dref vu_value.vs_named.V_dref
#define v_nref vu_value.vs_named.V_nref
#define v_count vu_value.vs_direct.V_count
#define v_minc vu_value.vs_direct.V_minc
#define v_maxc vu_value.vs_direct.V_maxc
#define v_size vu_value.vs_direct.V_size
#define v_filemode vu_value.vs_direct.V_filemode
#define v_nullable vu_value.vs_direct.V_nullable
#define v_file vu_value.vs_direct.V_file
#define v_event vu_value.vs_direct.V_event
#define v_valid vu_value.vs_direct.V_valid
#define v_cvp vu_value.vs_direct.V_cvp
#define v_dcount vu_value.vs_direct.V_dcount
#define v_dvp vu_value.vs_direct.V_dvp
#define v_qualst vu_value.vs_direct.V_qualst

#ifdef __cplusplus
#define TAE_VALUES(type, variable) (reinterpret_cast<type*>((variable).v_cvp)) /* NOLINT */
#else
#define TAE_VALUES(type, variable) ((type*)(variable).v_cvp)
#endif

/* One value of a variable, counted from 0. These take the structure, not a pointer to it. */
#define IVAL(variable, index) (TAE_VALUES(TAEINT, variable)[index])
#define RVAL(variable, index) (TAE_VALUES(TAEFLOAT, variable)[index])
#define SVAL(variable, index) (TAE_VALUES(TEXT*, variable)[index])
#define VALUE_I IVAL
#define VALUE_R RVAL
#define VALUE_S SVAL
#define RESOLVE(pointer) ((pointer)->v_type == V_NAME ? (pointer)->v_ref : (pointer))

/* VALID lists. Each array really has `count` entries. */
#define VALIDSIZ STRINGSIZ
#define POINTER_VALIDS

struct I_RANGE {
  TAEINT low, high;
};
struct I_VALID {
  COUNT count;
  struct I_RANGE range[1];
};

struct R_RANGE {
  TAEFLOAT low, high;
};
struct R_VALID {
  COUNT count;
  struct R_RANGE range[1];
};

struct S_RANGE {
  TEXT* string;
};
struct S_VALID {
  COUNT count;
  struct S_RANGE slist[1];
};

#endif
