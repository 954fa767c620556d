# Completes kit's commands, options and task names.
_kit() {
  # The shell would split :app:test at its colons, so the line is split here, at blanks.
  local line="${COMP_LINE:0:$COMP_POINT}" words='' word
  local current="${line##* }" before="${line% *}"
  local program="${line%% *}" previous="${before##* }" command="${before#* }"
  command="${command%% *}"
  COMPREPLY=()
  case $program in '~/'*) program="$HOME/${program#*/}" ;; esac
  if [ "$before" = "${line%% *}" ] || [ "$command" = help ]; then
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
        # An alias is not expanded from a variable, hence the eval, of the command's name alone.
        case $program in *[!A-Za-z0-9_./-]*) return 0 ;; esac
        words=$(eval "$program task-names -q" 2>/dev/null </dev/null | sed -n 's/^task //p') ;;
    esac
  fi
  # Not compgen -W, which would expand a task's name as if it were shell code.
  while IFS= read -r word; do
    case $word in "$current"*) ;; *) continue ;; esac
    if [ -z "${ZSH_VERSION:-}" ]; then
      # bash replaces only what follows the last colon.
      case $current in *:*) case $COMP_WORDBREAKS in *:*) word="${word#"${current%:*}:"}" ;; esac ;; esac
      word=$(printf '%q' "$word")
    fi
    COMPREPLY+=("$word")
  done <<<"$(case $words in *$'\n'*) printf '%s' "$words" ;; *) printf '%s' "$words" | tr ' ' '\n' ;; esac)"
  [ -n "$words" ] || COMPREPLY=()
}
complete -o default -F _kit kit kitw ./kit ./kitw
