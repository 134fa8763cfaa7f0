/**
 * Each script hands the words typed so far to `bmv completion SHELL --`, which answers with a candidate and its
 * description on each line, parted by a tab. With no answer the shell offers files.
 */
export const scripts = new Map(
  Object.entries({
    bash: `_bmv() {
  local word rest
  COMPREPLY=()
  while IFS=$'\\t' read -r word rest; do
    COMPREPLY+=("$word")
  done < <(command bmv completion bash -- "\${COMP_WORDS[@]:1:COMP_CWORD-1}" "$2" 2>/dev/null)
  if [[ \${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o default -F _bmv bmv`,

    zsh: `#compdef bmv
_bmv() {
  local -a found
  found=(\${(f)"$(command bmv completion zsh -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
  found=("\${(@)\${(@)found//:/\\\\:}/$'\\t'/:}")
  if (( ! $#found )); then
    compset -P '--*='
    _files
  elif [[ $found[1] == *= ]]; then
    _describe bmv found -S ''
  else
    _describe bmv found
  fi
}
if [[ $funcstack[1] == _bmv ]]; then _bmv "$@"; else compdef _bmv bmv; fi`,

    fish: `function __bmv_complete
    set -l words (commandline -opc)
    set -l word (commandline -ct)
    set -l found (command bmv completion fish -- $words[2..-1] "$word" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        set -l flag (string match -r -- '^--[^=]+=' "$word")
        for file in (__fish_complete_path (string replace -- "$flag" '' "$word"))
            echo "$flag$file"
        end
    end
end
complete -c bmv -f -a '(__bmv_complete)'`,
  }),
);
