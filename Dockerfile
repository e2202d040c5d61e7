# docker build -t dirlight .
# docker run --rm -p 8080:80 -v /srv/files:/srv/files:ro dirlight

FROM node:22-slim AS build
WORKDIR /dirlight
COPY . .
RUN npm ci

FROM nginx:stable
COPY --from=build /dirlight/_autoindex /usr/share/nginx/html/_autoindex
COPY nginx /etc/nginx/dirlight
COPY deploy/docker.conf /etc/nginx/conf.d/default.conf
RUN mkdir -p /srv/files
