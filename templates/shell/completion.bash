# Completes kit's commands, options and task names. It keeps to what bash 3.2 has, which is the one on macOS.
_kit_tasks() {
  # An alias is not expanded from a variable, hence the eval, of the command's name alone.
  case $1 in *[!A-Za-z0-9_./-]*) return 0 ;; esac
  eval "$1 task-names -q" 2>/dev/null </dev/null | sed -n 's/^task //p'
}
_kit() {
  # The shell would split :app:test at its colons, so the line is split here, at blanks.
  local line="${COMP_LINE:0:$COMP_POINT}" words='' tasks='' word
  local current="${line##* }" before="${line% *}"
  local program="${line%% *}" previous="${before##* }" command="${before#* }"
  command="${command%% *}"
  COMPREPLY=()
  case $program in '~/'*) program="$HOME/${program#*/}" ;; esac
  # A first word that is no command is a task.
  case ' @COMMANDS@ help ' in *" $command "*) ;; *) command=run ;; esac
  if [ "$before" = "${line%% *}" ]; then
    words='@COMMANDS@ help'
    case $current in */* | -*) ;; *) tasks=$(_kit_tasks "$program") ;; esac
  elif [ "$command" = help ]; then
    words='@COMMANDS@ help'
  elif [ "${current:0:1}" = - ]; then
    case $command in
      # @OPTIONS@
    esac
  else
    case $previous in
      -x|--exclude) ;;
      @WITH_VALUE@) return 0 ;;
    esac
    case $command in
      init) words='@TEMPLATES@' ;;
      completion) words='bash zsh' ;;
      run|explain|why|graph)
        case $current in */*) return 0 ;; esac
        tasks=$(_kit_tasks "$program") ;;
    esac
  fi
  words=$(printf '%s\n' "$words" | tr ' ' '\n'; printf '%s\n' "$tasks")
  # Not compgen -W, which would expand a task's name as if it were shell code.
  while IFS= read -r word; do
    case $word in '') continue ;; "$current"*) ;; *) continue ;; esac
    if [ -z "${ZSH_VERSION:-}" ]; then
      # bash replaces only what follows the last colon.
      case $current in *:*) case $COMP_WORDBREAKS in *:*) word="${word#"${current%:*}:"}" ;; esac ;; esac
      word=$(printf '%q' "$word")
    fi
    COMPREPLY+=("$word")
  done <<<"$words"
}
complete -o default -F _kit kit kitw ./kit ./kitw
