# docker build -t dirlight .
# docker run --rm -p 8080:80 -v /srv/files:/srv/files:ro dirlight
# Without root, add: --user 101:101 --read-only --tmpfs /var/cache/nginx

FROM node:22-slim AS build
WORKDIR /dirlight
COPY . .
# Any user must be able to read the result, whatever the umask of the clone was.
RUN npm ci && chmod -R a+rX _autoindex nginx deploy

FROM nginx:stable
COPY --from=build /dirlight/_autoindex /usr/share/nginx/html/_autoindex
COPY --from=build /dirlight/nginx /etc/nginx/dirlight
COPY --from=build /dirlight/deploy/docker.conf /etc/nginx/conf.d/default.conf
# The pid file joins nginx's temporary files, so that one folder holds all that nginx writes.
# grep stops the build if the base image no longer has such a line.
RUN mkdir -p /srv/files \
  && chmod 1777 /var/cache/nginx \
  && sed -i 's|^pid .*|pid /var/cache/nginx/nginx.pid;|' /etc/nginx/nginx.conf \
  && grep -q '^pid /var/cache/nginx/' /etc/nginx/nginx.conf

# A mounted server block may redirect, or ask for a password. That is healthy too.
HEALTHCHECK --interval=30s --timeout=5s --start-period=5s \
  CMD curl -sSI --noproxy '*' --max-time 4 http://127.0.0.1/_autoindex/overlay.js \
  | grep -E '^HTTP/[0-9.]+ (200|30.|401|403)'
