import { expect, test } from '@playwright/test';
import { isPreRelease } from '../../core/pre-release.ts';

const words = (text) => text.trim().split(/\s+/);

test('pre-releases are known by the usual spellings', () => {
  const names = words(`
    linux-6.12-rc3.tar.gz kiln_5.2.0~rc1-1_all.deb go1.23rc2.linux-amd64.tar.gz Python-3.13.0a6.tgz
    numpy-2.0.0b1-cp312-none-any.whl pkg-1.0.dev3.tar.gz php-8.4.0RC1.tar.xz app-2.0.0-alpha.1.zip
    Fedora-Live-41_Beta-1.2.iso lib-2.0-SNAPSHOT.jar tomcat-11.0.0-M26.zip openjdk-24-ea+3.tar.gz
    ruby-3.4.0-preview1.tar.gz next-15.0.0-canary.7.tgz 5.2.0-beta1 firefox-134.0b9.tar.bz2
    kiln-nightly.zip nightly beta kiln-nightly-20260101.tar.gz hibernate-7.0.0.CR1.jar`);
  expect(names.filter((name) => !isPreRelease(name))).toEqual([]);
});

test('releases are not taken for them', () => {
  const names = words(`
    openssl-1.1.1a.tar.gz openssh-9.9p1.tar.gz tzdata2024b.tar.gz libpython3.11-dev_3.11.2-6_amd64.deb
    libfoo2-dev_1.0_all.deb curl_7.88.1-10+deb12u5_amd64.deb kiln_1.0-1~bpo12+1_all.deb
    alpha-1.0.tar.gz rclone-v1.68.2-linux-amd64.zip app-1.2-m1.dmg kiln-1.0-3a1f9b2.zip
    zfs-auto-snapshot-1.2.4.tar.gz ubuntu-24.04-preinstalled-server.img kiln-2.0-source.tar.gz
    kiln-1.0-devices.zip alphabet.txt python3-rcssmin_1.1.1-1_all.deb node2-preload_0.2.1_all.deb
    gcc_12.2.0-14_alpha.deb libsqlite3-next_1.0_all.deb python3-pre-commit_3.0.4_all.deb`);
  expect(names.filter(isPreRelease)).toEqual([]);
});
