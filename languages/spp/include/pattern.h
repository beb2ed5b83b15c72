# The special characters of patterns.

define CH_ANY        '?'
define CH_BOL        '^'
define CH_CCL        '['
define CH_CCLEND     ']'
define CH_CLOSURE    '*'
define CH_EOL        '$'
define CH_ESCAPE     '\\'
define CH_IGNORECASE '{'
define CH_MATCHCASE  '}'
define CH_NOT        '^'
define CH_RANGE      '-'
define CH_WHITESPACE '#'
