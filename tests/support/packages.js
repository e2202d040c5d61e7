// Commands for `madeBy` that pack the current folder as a package's /opt/kiln.
const CONTROL = `Package: kiln
Version: 1:2.0-3
Architecture: all
Maintainer: Tests <tests@example.invalid>
Installed-Size: 2048
Pre-Depends: dpkg (>= 1.17)
Depends: libc6 (>= 2.34), clay | sand
Description: fires <b>pots</b>
 The first paragraph
 goes on.
 .
 The second.`;

export const debCommand = (codec) => `root=$OUT.root; mkdir -p $root/DEBIAN $root/opt/kiln
tar -c . | tar -x -C $root/opt/kiln
cat > $root/DEBIAN/control <<'END'
${CONTROL}
END
printf '#!/bin/sh\\necho fired\\n' > $root/DEBIAN/postinst; chmod 755 $root/DEBIAN $root/DEBIAN/postinst
dpkg-deb -Z${codec} -z1 --build $root $OUT`;

/** `payload` is as rpm's `_binary_payload`. Its own scripts need many programs, so the root is filled here. */
export const rpmCommand = (payload) => `top=$OUT.top; mkdir -p $top/root/opt/kiln
tar -c . | tar -x -C $top/root/opt/kiln
cat > $top/kiln.spec <<'END'
Name: kiln
Epoch: 1
Version: 2.0
Release: 3
Summary: fires <b>pots</b>
License: MIT
BuildArch: noarch
AutoReqProv: no
Requires: glibc >= 2.34, clay
%description
The first paragraph
%files
/opt/kiln
%ghost /var/log/kiln.log
END
rpmbuild -bb --quiet --noclean --nodeps --buildroot $top/root -D "_topdir $top" -D "_tmppath $top" -D "_dbpath $top/db" \\
  -D '_binary_payload ${payload}' -D '_build_id_links none' -D '__check_files %{nil}' $top/kiln.spec
mv $top/RPMS/noarch/*.rpm $OUT`;
