# The options of clseti and clstati, and their values.

define CL_PCACHE    2
define CL_PRTYPE    1
define PR_CONNECTED 1
define PR_DETACHED  2
define PR_EXIT      1
define PR_HOST      3
define PR_NOEXIT    0
