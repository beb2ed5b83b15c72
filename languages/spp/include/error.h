# The actions of erract, and the codes of exceptions.

define EA_ERROR   2
define EA_FATAL   1
define EA_RESTART -99
define EA_WARN    3
define SYS_XACV   501
define SYS_XARITH 502
define SYS_XINT   503
define SZ_XERMSG  SZ_LINE
