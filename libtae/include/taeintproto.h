/* The other name under which old sources look for the prototypes. */
#include "taeextproto.h"
