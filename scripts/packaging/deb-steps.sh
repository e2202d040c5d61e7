# The life of the package, as an operator sees it. check-deb.mjs runs this inside a new root.
[ -f /check/dirlight.deb ] || { echo 'Run "npm run check:deb" instead.'; exit 1; }
. /check/expect.sh
export DEBIAN_FRONTEND=noninteractive
CONFIG=/etc/dirlight/_autoindex-config.js
SITE=/etc/nginx/sites-available/default

apt_get() { apt-get -y "$@" > /check/apt.log 2>&1 < /dev/null || { cat /check/apt.log; return 1; }; }
nginx_config() { find /etc/nginx /var/www -type f -exec sha256sum {} + | sort; }
says() { text=$1; shift; [[ $("$@" 2>&1) == *"$text"* ]]; }

# A root has no init system. This lets packages control nginx all the same.
printf '#!/bin/sh\nexit 0\n' > /usr/sbin/policy-rc.d
chmod 755 /usr/sbin/policy-rc.d

before=$(nginx_config)
expect 'it installs' apt_get install /check/dirlight.deb
expect 'it edits no site' [ "$(nginx_config)" = "$before" ]
expect 'it brings no Node' not command -v node
expect 'its files match their checksums' [ -z "$(dpkg --verify dirlight)" ]
expect 'the command says that Node is missing' says 'needs Node 18' dirlight --version

mkdir -p /srv/files
echo hello > /srv/files/hello.txt
cat > $SITE <<'END'
server {
    listen 127.0.0.1:80;
    set $autoindex_home /usr/share/dirlight;
    include /usr/share/dirlight/nginx/server.conf;
    location / {
        root /srv/files;
        include /usr/share/dirlight/nginx/listing.conf;
    }
}
END
echo "const AUTOINDEX_CONFIG = { siteTitle: 'Mine' };" > $CONFIG
service nginx start > /dev/null
expect 'nginx serves the page' soon serves_page
expect 'nginx serves the config from /etc' serves /_autoindex/_autoindex-config.js Mine
expect 'with Node, doctor finds no fault' \
  env PATH="/opt/node/bin:$PATH" dirlight doctor http://127.0.0.1/

# The next release is this one with a higher version, which its snippets report.
dpkg-deb --raw-extract /check/dirlight.deb /check/next
sed -i 's/^Version: .*/&+next/' /check/next/DEBIAN/control
sed -i '/snippet-version/s/\\n"/+next&/' /check/next/usr/share/dirlight/nginx/*.conf
dpkg-deb -Znone --build /check/next /check/next.deb > /dev/null
before=$(nginx_config)
expect 'it upgrades without a question' apt_get install /check/next.deb
expect 'the running nginx has the new snippets' soon serves /_autoindex/snippet-version +next
expect 'the config is kept' serves /_autoindex/_autoindex-config.js Mine
expect 'nginx still serves the page' serves_page

expect 'it can be removed' apt_get remove dirlight
expect 'removal names the includes' grep -q 'sites-enabled/default:4:' /check/apt.log
expect 'removal keeps the config' grep -q Mine $CONFIG
expect 'upgrade and removal edit no site' [ "$(nginx_config)" = "$before" ]
expect 'it installs again' apt_get install /check/next.deb
expect 'the config is used again' soon serves /_autoindex/_autoindex-config.js Mine

sed -i '/dirlight/s/^/#/' $SITE
expect 'it can be purged' apt_get purge dirlight
expect 'without includes there is no warning' not grep -q 'still uses Dirlight' /check/apt.log
expect 'purging leaves nothing' [ -z "$(find /etc /usr /var/lib -iname '*dirlight*')" ]
expect "nginx's config is valid" nginx -tq
