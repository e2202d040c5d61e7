# Starts the image's command, given as arguments, and visits it. check-image.mjs runs this inside.
. /check/expect.sh
export TMPDIR=/check/logs
LOG=/check/logs/output
healthy() { sh -c "$HEALTH" > /dev/null 2>&1; }
status_of() { curl -s -o /dev/null -w '%{http_code}' "http://127.0.0.1$1"; }

if $READ_ONLY; then
  expect 'the file system is read-only' grep -q 'Read-only' <<< "$(touch /tmp/probe 2>&1)"
fi
expect 'it is unhealthy before nginx runs' not healthy
env -u TMPDIR "$@" >> $LOG 2>&1 &
server=$!
trap '[ $? = 0 ] || cat $LOG' EXIT

expect 'it becomes healthy' soon healthy
expect 'it serves the page on port 80' serves_page
expect 'it serves a file of /srv/files' serves /hello.txt hello
expect 'it hides dot files' [ "$(status_of /.env)" = 404 ]
expect 'it serves the config' serves /_autoindex/_autoindex-config.js Mine
expect 'it logs requests to its output' soon grep -q 'GET /hello.txt' $LOG
expect 'it logs no error' not grep -E '\[(error|crit|alert|emerg)\]' $LOG
if [ "$(id -u)" = 0 ]; then
  mv /usr/share/nginx/html/_autoindex /check/away
  expect "it is unhealthy without the page's files" not healthy
fi
kill -s "$STOP" $server
expect 'it stops cleanly' wait $server
