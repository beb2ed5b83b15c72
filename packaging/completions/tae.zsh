#compdef tae
# Tab completion for tae in zsh. To load it, after compinit: eval "$(tae completion zsh)"

_tae() {
  local program=${${(Q)words[1]}/#\~\//$HOME/} answer head group
  local -a fields texts labels options
  local -A groups
  local prefix=$PREFIX iprefix=$IPREFIX
  integer before=$compstate[nmatches]

  # An answer is: whole or part, the head of the word, its rest, and a note.
  for answer in ${(f)"$($program complete -- zsh "${words[1,CURRENT]}" 2>/dev/null)"}; do
    groups[${answer%$'\t'*$'\t'*}]+=$answer$'\n'
  done
  for group in ${(k)groups}; do
    texts=() labels=() options=()
    for answer in ${(f)groups[$group]}; do
      fields=("${(@ps:\t:)answer}")
      texts+=("$fields[3]")
      labels+=("$fields[3]${fields[4]:+  -- $fields[4]}")
      [[ -n $fields[4] ]] && options=(-l)
    done
    [[ $fields[1] == part ]] && options+=(-S '')
    # The head stays as it was typed. Quotes change its length, but not how often it holds its last character.
    head=$fields[2]
    [[ -n $head ]] && compset -P ${#head//[^${(b)head[-1]}]} "*${(b)head[-1]}"
    compadd "${options[@]}" -d labels -a texts
    PREFIX=$prefix IPREFIX=$iprefix
  done
  (( compstate[nmatches] > before ))
}

if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _tae "$@"; else compdef _tae tae; fi
