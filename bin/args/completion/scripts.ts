// What a shell runs at a Tab. It hands the words up to the cursor to hclq, and completes paths itself.
import { COMPLETE } from "../command-line.js";
import { DIRECTORIES, FILES } from "./answer.js";

/** The bash of macOS has no `compopt`, and so offers files wherever there is nothing else. */
const BASH = `# Completion of hclq for bash. In ~/.bashrc: eval "$(hclq completion bash)"
_hclq() {
  local name rest files=
  COMPREPLY=()
  while IFS=$'\\t' read -r name rest; do
    case $name in
      ${FILES}) files=yes ;;
      ${DIRECTORIES}) compopt -o dirnames 2>/dev/null ;;
      *) COMPREPLY+=("$name") ;;
    esac
  done < <(hclq ${COMPLETE} "\${COMP_WORDS[@]:0:COMP_CWORD+1}" 2>/dev/null)
  [[ -n $files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _hclq hclq
`;

const ZSH = `#compdef hclq
# Completion of hclq for zsh. In ~/.zshrc, after compinit: eval "$(hclq completion zsh)"
_hclq() {
  local -a answer
  answer=(\${(f)"$(hclq ${COMPLETE} "\${(@)words[1,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
  compset -P 1 '--[^=]#='
  case $answer[1] in
    ${FILES}) _files ;;
    ${DIRECTORIES}) _files -/ ;;
    *) answer=("\${(@)answer/$'\\t'/:}"); _describe hclq answer ;;
  esac
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _hclq "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _hclq hclq
fi
`;

export const SCRIPTS: ReadonlyMap<string, string> = new Map(Object.entries({ bash: BASH, zsh: ZSH }));
