(( $+functions[compdef] )) || { autoload -U compinit && compinit; }
autoload -U bashcompinit && bashcompinit
# zsh would complete an alias as the command that it stands for, which is java.
if (( $+aliases[kit] )); then
  functions[kit]="$aliases[kit] \"\$@\""
  unalias kit
fi
