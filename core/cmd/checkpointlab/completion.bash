# Completes checkpointlab's commands and flags. Of the line that is being typed,
# only the command's name is passed on, and nothing is evaluated.
_checkpointlab() {
  local word=${COMP_WORDS[COMP_CWORD]} request=() offer
  ((COMP_CWORD > 1)) && request+=("${COMP_WORDS[1]}")
  [[ $word == -* ]] && request+=(-)
  COMPREPLY=()
  while IFS=: read -r offer _; do
    [[ $word == --* ]] || offer=${offer/#--/-}
    [[ $offer == "$word"* ]] && COMPREPLY+=("$offer")
  done < <("${1/#\~/$HOME}" "${request[@]}" --generate-shell-completion 2>/dev/null)
  return 0
}
complete -o default -F _checkpointlab checkpointlab
