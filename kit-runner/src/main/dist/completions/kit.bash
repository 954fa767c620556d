# Asks kit for its completion when that is first needed, so that a new shell starts no JVM.
_kit() {
  local script
  script=$(kit completion bash) && [ -n "$script" ] && eval "$script" && _kit "$@"
}
complete -o default -F _kit kit kitw ./kitw
