#!/bin/sh
# Starts $DIRLIGHT_CHROMIUM without the address bar's pop-ups. Chromium loads them as two web pages
# for each new window, also when headless, and each test has a new window. Only the last
# --disable-features counts, so this adds to Playwright's list instead of passing a second one.
for argument; do
  shift
  case $argument in
    --disable-features=*) argument="$argument,WebUIOmniboxPopup,WebUIOmniboxAimPopup" ;;
  esac
  set -- "$@" "$argument"
done
exec "$DIRLIGHT_CHROMIUM" "$@"
