# The kinds of number that lexnum returns.

define LEX_DECIMAL -3
define LEX_HEX     -2
define LEX_NONNUM  0
define LEX_OCTAL   -4
define LEX_REAL    -1
