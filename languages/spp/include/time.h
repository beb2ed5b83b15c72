# Lengths of time strings, and the fields that brktime fills.

define LEN_TMSTRUCT 8
define SZ_DATE      12
define SZ_TIME      24
define TF_OLDFITS   1
define TM_HOUR      $1[3]
define TM_MDAY      $1[4]
define TM_MIN       $1[2]
define TM_MONTH     $1[5]
define TM_SEC       $1[1]
define TM_WDAY      $1[7]
define TM_YDAY      $1[8]
define TM_YEAR      $1[6]
