# The manual's mirror and team share, under a real systemd. check-deb.mjs boots a new root into this.
[ -f /check/dirlight.deb ] || { echo 'Run "npm run check:deb" instead.'; exit 1; }
. /check/expect.sh
export DEBIAN_FRONTEND=noninteractive
SITE=/etc/nginx/sites-available/default

quietly() { "$@" > /check/output 2>&1 < /dev/null || { cat /check/output; return 1; }; }
says() { text=$1; shift; [[ $("$@" 2>&1) == *"$text"* ]]; }
as_writer() { curl -fsS -u writer:secret "$@"; }
upload() {
  as_writer http://127.0.0.1/team-manage/uploads/ -H 'Tus-Resumable: 1.0.0' -H 'Upload-Length: 4' \
    -H "Upload-Metadata: path $(printf %s "$1" | base64)" \
    -H 'Content-Type: application/offset+octet-stream' --data-binary mine
}

quietly apt-get -y install /check/dirlight.deb
mkdir -p /srv/pub/a /srv/team
echo hello > /srv/pub/a/hello.txt
echo 'writer:{PLAIN}secret' > /etc/nginx/team.htpasswd
cat > $SITE <<'END'
server {
    listen 127.0.0.1:80;
    root /srv;
    location /pub/ {
        autoindex on;
    }
    location /team/ {
        autoindex on;
        auth_basic "Team";
        auth_basic_user_file /etc/nginx/team.htpasswd;
    }
}
END
cp $SITE /check/site
systemctl restart nginx

echo "With Debian's Node, $(node --version):"
expect 'setup --index works' quietly dirlight setup --yes --index --mode listing
expect 'the first index is served' soon curl -fso /dev/null http://127.0.0.1/pub/.dirlight-index
expect 'the timer runs' systemctl is-active --quiet dirlight-index.timer
expect 'doctor accepts the config' quietly dirlight doctor --config /etc/nginx/nginx.conf
expect 'doctor accepts the site' quietly dirlight doctor http://127.0.0.1/pub/
expect 'install works' quietly dirlight install "$(mktemp -d)"
expect 'the manual page is there' test -s /usr/share/man/man1/dirlight.1.gz
[[ $(node --version) != v18.* ]] ||
  expect '--sidecar asks for a later Node' says 'need Node 20' dirlight setup --yes --sidecar

export PATH=/opt/node/bin:$PATH
echo "With Node $(node --version):"
expect "a folder of root's is refused" says 'may not write to /srv/team' dirlight setup --yes --manage /team/
chown www-data /srv/team
expect 'setup --sidecar --manage works' quietly dirlight setup --yes --sidecar --manage /team/
expect 'systemd accepts the units' systemd-analyze verify /etc/systemd/system/dirlight-*
expect 'the sidecar answers' serves '/pub/a/hello.txt?info' '"size":6'
expect 'a writer uploads' upload a.html
expect 'the file is there' [ "$(as_writer http://127.0.0.1/team/a.html)" = mine ]
expect 'another user cannot reach the handler' \
  not runuser -u nobody -- curl -so /dev/null --unix-socket /run/dirlight-manage-*/socket http://x/
systemctl kill --kill-whom main --signal KILL 'dirlight-manage-*'
expect 'the handler comes back after a kill' soon upload b.txt
inode=$(stat -c %i /srv/team/b.txt)
expect 'a writer deletes' quietly as_writer http://127.0.0.1/team-manage/actions \
  --json '{"orders":[{"action":"delete","path":"/b.txt"}]}'
expect 'the trash has that file, and no copy' [ -n "$(find /var/lib/dirlight-manage-* -inum "$inode")" ]
handler() { systemctl show --value --property MainPID 'dirlight-manage-*'; }
before=$(handler)
expect 'the package upgrades' quietly apt-get -y install /check/next.deb
expect 'that restarts the handler' [ "$(handler)" != "$before" ]
expect 'setup works after it' quietly dirlight setup --yes

expect '--undo works' quietly dirlight setup --yes --undo
expect 'the site is as it was' cmp $SITE /check/site
expect 'no unit is left' [ -z "$(find /etc/systemd -name 'dirlight*')" ]
expect 'no service runs' not systemctl is-active --quiet 'dirlight-*'
expect 'the upload stays' [ -f /srv/team/a.html ]
expect 'the trash stays' grep -rq mine /var/lib/dirlight-manage-*
touch /check/passed
