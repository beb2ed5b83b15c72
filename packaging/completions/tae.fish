# Tab completion for tae in fish. To load it: tae completion fish | source

function __tae_complete
    set -l program (string replace -r '^~/' "$HOME/" -- (commandline -opc)[1])
    $program complete -- fish (commandline -pc | string collect) 2>/dev/null
end

complete -c tae -e
complete -c tae -f -a '(__tae_complete)'
