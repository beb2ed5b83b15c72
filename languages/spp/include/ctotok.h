# The kinds of token that ctotok returns.

define TOK_CHARCON     6
define TOK_EOS         7
define TOK_IDENTIFIER  1
define TOK_NEWLINE     8
define TOK_NUMBER      2
define TOK_OPERATOR    3
define TOK_PUNCTUATION 4
define TOK_STRING      5
define TOK_UNKNOWN     9
