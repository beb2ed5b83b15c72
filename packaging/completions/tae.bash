# shellcheck shell=bash
# Tab completion for tae in bash. To load it: eval "$(tae completion bash)"

_tae() {
  local form=bash answer
  # 63 is a Tab that only lists the choices.
  ((COMP_TYPE == 63)) && form=bash-list
  COMPREPLY=()
  while IFS= read -r answer; do
    COMPREPLY+=("${answer#* }")
    [[ $answer == part* ]] && compopt -o nospace
  done < <("${1/#\~\//$HOME/}" complete -- "$form" "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  # bash inserts a lone answer even then.
  if [[ $form == bash-list && ${#COMPREPLY[@]} == 1 ]]; then COMP_TYPE=9 _tae "$@"; fi
}

complete -F _tae tae
