# What deb-steps.sh and image-steps.sh share.
set -eu

# expect CLAIM COMMAND...
expect() {
  claim=$1
  shift
  if "$@"; then echo "ok      $claim"; else echo "FAILED  $claim"; exit 1; fi
}
not() { ! "$@"; }
soon() {
  for _ in $(seq 100); do
    "$@" 2>/dev/null && return
    sleep 0.1
  done
  "$@"
}
# serves PATH TEXT, to a browser
serves() {
  answer=$(curl -fsS -H 'Accept: text/html,application/xhtml+xml' "http://127.0.0.1$1") &&
    [[ $answer == *"$2"* ]]
}
# The root's page, and every file of ours that it names.
serves_page() {
  serves / '"name":"hello.txt"' || return
  files=$(grep -o '_autoindex/assets/[^"]*' <<< "$answer") || return
  for file in $files; do serves "/$file" '' || return; done
}
