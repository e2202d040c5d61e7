// The least that a page over wrapped JSON can do. Each floor is a header, a footer and a script.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';

/** For large folders: it parses, and draws 40 rows as they come. */
export const BARE_FLOOR = {
  'floor/head.html': '<!doctype html><meta charset="utf-8"><table></table><noembed>',
  'floor/foot.html': '</noembed><script src="/floor/draw.js"></script>',
  'floor/draw.js': `const text = document.querySelector('noembed').textContent;
    const start = performance.now();
    const entries = JSON.parse(text);
    window.parseTime = performance.now() - start;
    for (const { name, size, mtime } of entries.slice(0, 40)) {
      const row = document.querySelector('table').insertRow();
      row.insertCell().append(Object.assign(document.createElement('a'), { href: name, textContent: name }));
      row.insertCell().append(size);
      row.insertCell().append(mtime);
    }`,
};

const header = readFileSync(join(ROOT, '_autoindex/_header.html'), 'utf8');

/** For visits: it also sorts, and draws 20 rows like ours with our stylesheet. */
export const STYLED_FLOOR = {
  'floor/head.html': `<!doctype html><meta charset="utf-8">${header.match(/^<link .*/gm).join('')}
    <script defer src="/floor/draw.js"></script><main><div class="card listing"><table class="table"><tbody></table></div></main><noembed>`,
  'floor/foot.html': '</noembed>',
  'floor/draw.js': `const entries = JSON.parse(document.querySelector('noembed').textContent);
    const { compare } = new Intl.Collator('en', { numeric: true });
    const dates = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });
    const numbers = new Intl.NumberFormat('en', { maximumFractionDigits: 1 });
    entries.sort((a, b) => compare(a.type, b.type) || compare(a.name, b.name));
    for (const { name, size, mtime, type } of entries.slice(0, 20)) {
      const row = document.querySelector('tbody').insertRow();
      row.innerHTML = '<td class="name"><a><svg class="icon" viewBox="0 0 24 24"><path d="M4 2h11l5 5v15H4z"/></svg><span></span></a>' +
        '<td class="size"><td class="mtime"><time></time>';
      row.querySelector('a').href = name + (type === 'directory' ? '/' : '');
      row.querySelector('span').append(name);
      row.cells[1].append(size ? numbers.format(size / 1024) + ' KiB' : '—');
      row.querySelector('time').append(dates.format(new Date(mtime)));
    }`,
};
