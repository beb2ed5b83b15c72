/* What compiled SPP and its runtime share. Each translation starts with a copy of this.

   The procedure NAME is the symbol name_, as in Fortran, and takes each argument by address.
   A pointer is an address in units of its own type, plus 1. */
#ifndef SPP_INTERFACE_H
#define SPP_INTERFACE_H

/* NOLINTBEGIN(modernize-*): this is C. */
typedef short spp_char, spp_short;
typedef long spp_bool, spp_int;
typedef float spp_real;
typedef double spp_double;
__extension__ typedef float _Complex spp_complex;
typedef void spp_procedure();

typedef struct {
  const char* name;
  spp_procedure* run;
} spp_task;

#ifdef __cplusplus
extern "C" {
#endif

/* The table of tasks ends with a null name. Memory is tracked only if it is to be checked. */
int spp_main(int argc, char** argv, const spp_task* tasks, int checks_bounds);

/* Set by error and erract, which return only if a handler is posted. */
extern int spp_has_failed;
void spp_post_handler(void);
/* Says whether there was an error, and clears it. */
int spp_drop_handler(void);

/* For --check-bounds. These end the task with a message that starts with `place`, a file:line. */
void spp_refuse_subscript(const char* place, const char* array, spp_int subscript, spp_int extent);
/* Returns `address` if that many bytes there lie within a buffer of malloc or salloc. */
void* spp_checked_memory(const char* place, const char* array, void* address, spp_int bytes);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */
#endif
