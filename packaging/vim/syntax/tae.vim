" TAE's parameter definition files, procedures and menus.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,$

syntax keyword taeStructure procedure process globals parmset body
syntax keyword taeDeclaration local refgbl defgbl
syntax keyword taeType integer real string keyword file
syntax keyword taeConditional if
syntax keyword taeRepeat loop for
syntax keyword taeStatement let goto break next return stop write putmsg ush exec
syntax keyword taeOperator and or not
syntax match taeStructure /\<\%(end-proc\|end-subcmd\|subcmd\%(-default\)\=\)\>/
syntax match taeDeclaration /\<parm\%(-page\)\=\>/
syntax match taeConditional /\<\%(else\%(-if\)\=\|end-if\)\>/
syntax match taeRepeat /\<end-loop\>/
syntax match taeAttribute /\<\%(name\|type\|count\|default\|initial\|valid\|access\|quals\|help\|execute\|options\|protocol\)\ze\s*=/
syntax match taeNumber /\<\d\+\%(\.\d*\)\=\%(e[-+]\=\d\+\)\=/
syntax match taeGlobal /\$\w\+/
syntax match taeLabel /^\s*\h\w*>/
syntax match taeContinuation /+\ze\s*\%(!.*\)\=$/
syntax match taeSubstitution /&&\|&"[[:alnum:]_$.]\+"\|&[[:alpha:]_$][[:alnum:]_$.]*/
syntax region taeString start=/"/ skip=/""\|+\s*$/ end=/"\|$/ contains=taeSubstitution
syntax match taeComment /!.*\|^#.*/ contains=@Spell

" Help text runs from the first directive to the end of the file.
syntax region taeHelp start=/^\ze\.\a\+\d\=\%(\s\|$\)/ end=/\%$/ contains=taeDirective,@Spell
syntax match taeDirective /^\.\a.*/ contained
syntax sync fromstart

highlight default link taeStructure Structure
highlight default link taeDeclaration Keyword
highlight default link taeType Type
highlight default link taeConditional Conditional
highlight default link taeRepeat Repeat
highlight default link taeStatement Statement
highlight default link taeOperator Operator
highlight default link taeAttribute Identifier
highlight default link taeNumber Number
highlight default link taeGlobal Identifier
highlight default link taeLabel Label
highlight default link taeContinuation Special
highlight default link taeSubstitution Special
highlight default link taeString String
highlight default link taeComment Comment
highlight default link taeDirective PreProc

let b:current_syntax = 'tae'
