" A .pdf is ours unless it starts as Adobe's do. Vim has called it Adobe's by now.
autocmd BufNewFile,BufRead *.pdf,*.PDF if getline(1) !~# '%PDF-' | setlocal filetype=tae | endif
" A .mdf is a menu if it has a menu's directives.
autocmd BufRead *.mdf,*.MDF if match(getline(1, 50), '\c^\.\(title\|proc\|menu\)\>') >= 0 | setlocal filetype=tae | endif
