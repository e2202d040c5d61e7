// Lines, logs, JSON and notebooks.
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { startSite } from '../support/nginx.js';
import { button, expectAccessible, openSite, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

const pre = (page) => page.locator('dialog pre');
const line = (page, text) => pre(page).locator('.line').getByText(text, { exact: true });
const numbered = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, at) => `line ${from + at} of the log\n`).join('');

test('a file of unknown type is text or hex by its first bytes', async ({ page }) => {
  await openSite(page, '/', {
    files: { 'README.Debian': 'Words', 'z.bin': Buffer.from('\x7fELF\0\0\0\x01', 'latin1') },
  });
  await button(page, 'Preview README.Debian').click();
  await expect(pre(page)).toHaveText('Words');
  await button(page, 'Next').click();
  await expect(pre(page)).toHaveText('00000000 7f 45 4c 46 00 00 00 01 .ELF....');
});

test('lines have links, also far down, and more is loaded in either direction', async ({
  page,
}) => {
  await openSite(page, '/?preview=a.log#L30000-L30001', {
    files: { 'a.log': numbered(1, 200_000) },
  });
  const marked = pre(page).locator('[aria-current]');
  await expect(marked).toHaveText(['line 30000 of the log', 'line 30001 of the log']);
  await expect(marked.first()).toBeInViewport();
  await page.getByRole('link', { name: '30003', exact: true }).click();
  await page.getByRole('link', { name: '30005', exact: true }).click({ modifiers: ['Shift'] });
  await expect(page).toHaveURL(/#L30003-L30005$/);
  await expect(marked).toHaveCount(3);
  await button(page, 'Load more').click();
  await expect(page.getByText('Only the first 1 MiB is shown.')).toBeVisible();

  await button(page, 'Show end').click();
  await expect(line(page, 'line 200000 of the log')).toBeInViewport();
  const [first] = (await pre(page).textContent()).split('\n', 1);
  await button(page, 'Load earlier').click();
  await expect(pre(page)).toContainText('line 180000 of');
  await expect(line(page, first)).toBeInViewport();
});

test('wrapping can be switched off, and JSON and JSON Lines are formatted', async ({ page }) => {
  await openSite(page, '/?preview=a.txt', {
    files: {
      'a.txt': 'long '.repeat(200),
      'b.json': '{"a":[12345678901234567890]}',
      'c.jsonl': '{"a":1}\n{oops, no}\n{"b":2}\n',
    },
  });
  const overflows = () =>
    page.locator('.scroller').evaluate((box) => box.scrollWidth > box.clientWidth);
  await pre(page).waitFor();
  expect(await overflows()).toBe(false);
  await page.getByLabel('Wrap').uncheck();
  await expect.poll(overflows).toBe(true);
  await button(page, 'Next').click();
  await expect(pre(page)).toHaveJSProperty(
    'textContent',
    '{\n  "a": [\n    12345678901234567890\n  ]\n}\n',
  );
  await button(page, 'Next').click();
  await expect(pre(page).locator('.line')).toHaveCount(7);
  await page.getByLabel('Formatted').uncheck();
  await expect(pre(page).locator('.line')).toHaveCount(3);
});

test('Follow appends, pauses, stays bounded, and survives truncation and rotation', async ({
  page,
}) => {
  const site = await openSite(page, '/?preview=a.log', { files: { 'a.log': numbered(1, 100) } });
  const path = `${site.root}/a.log`;
  const reads = () => site.requests().filter((each) => each.includes(' /a.log')).length;
  async function expectRest() {
    await page.waitForTimeout(300);
    const before = reads();
    await page.waitForTimeout(1500);
    expect(reads()).toBe(before);
  }
  await page.getByLabel('Follow').check();
  appendFileSync(path, Buffer.from('\x1b[31mFailed\x1b[0m gr\xc3', 'latin1'));
  await expect(pre(page).locator('[data-fg=red]')).toBeInViewport();
  appendFileSync(path, Buffer.from('\xbcn\n', 'latin1'));
  await expect(line(page, 'Failed grün')).toBeInViewport();
  await expectAccessible(page);

  await page.locator('.scroller').evaluate((box) => box.scrollTo(0, 0));
  await expect(page.getByText('Paused')).toBeVisible();
  await expectRest();
  await page.locator('.scroller').evaluate((box) => box.scrollTo(0, 1e6));
  for (let round = 1; round <= 4; round++) {
    appendFileSync(path, numbered(round * 10_000, round * 10_000 + 9999));
    await expect(line(page, `line ${round * 10_000 + 9999} of the log`)).toBeInViewport();
  }
  expect((await pre(page).textContent()).length).toBeLessThan(530_000);

  const setHidden = (value) =>
    page.evaluate(
      (is) => Object.defineProperty(document, 'hidden', { value: is, configurable: true }) && 0,
      value,
    );
  await setHidden(true);
  await expectRest();
  await setHidden(false);
  writeFileSync(path, '');
  await expect(pre(page)).toHaveText('');
  appendFileSync(path, 'short\n');
  await expect(pre(page)).toHaveText('short');
  renameSync(path, `${path}.1`);
  await expect(page.getByRole('alert')).toContainText('deleted, moved or renamed');
  writeFileSync(path, 'a new and longer file\n');
  await expect(pre(page)).toHaveText('a new and longer file');
  await expect(page.getByText('truncated or rotated')).toBeVisible();
});

test('a notebook shows its cells, and its outputs run nothing', async ({ page }) => {
  const code = (source, ...outputs) => ({ cell_type: 'code', execution_count: 1, source, outputs });
  const cells = [
    { cell_type: 'markdown', source: ['# Rain\n', 'By *day*'] },
    code(
      'print("x")',
      { output_type: 'stream', text: ['<x>\n'] },
      { traceback: ['\x1b[31mKeyError'] },
    ),
    code('plot()', { data: { 'image/png': landscape(0, 30, 20).toString('base64') } }),
    code('frame', {
      data: {
        'text/html':
          '<style scoped>td { color: red }</style><table><tr style="top: 0"><td onclick="ran=1">7</td></tr></table><img src=x onerror="ran=1"><script>ran=1</script>',
      },
    }),
  ];
  const files = { 'a.ipynb': JSON.stringify({ cells, nbformat: 4 }) };
  for (const isStrict of [true, false]) {
    if (isStrict) await openSite(page, '/?preview=a.ipynb', { files });
    else await visit(page, `${(await startSite({ files })).origin}/?preview=a.ipynb`);
    await expect(page.getByRole('heading', { name: 'Rain' })).toBeVisible();
    await expect(page.locator('.output pre')).toHaveText(['<x>', 'KeyError']);
    await expect(page.locator('.output canvas')).toHaveJSProperty('width', 30);
    await expect(page.locator('.hljs-string')).toHaveText('"x"');
    await expect(page.locator('.output').last()).toHaveText('7');
    await page.locator('.output td').click();
    expect(await page.evaluate('window.ran')).toBeUndefined();
  }
});

test("a notebook's SVG, attachments, math and progress bars are drawn, and the SVG runs nothing", async ({
  page,
}) => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="parent.ran=1"><script>parent.ran=1</script><rect width="40" height="30" style="fill: #f00"/></svg>`;
  const cells = [
    {
      cell_type: 'markdown',
      source: '![plot](attachment:my plot.png) $x^2$',
      attachments: { 'my plot.png': { 'image/png': landscape(0, 30, 20).toString('base64') } },
    },
    {
      cell_type: 'code',
      source: 'go()',
      outputs: [
        { output_type: 'stream', text: ['10%\r', '100%\n'] },
        { data: { 'image/svg+xml': svg } },
      ],
    },
  ];
  const files = { 'a.ipynb': JSON.stringify({ cells }) };
  for (const isStrict of [true, false]) {
    if (isStrict) await openSite(page, '/?preview=a.ipynb', { files });
    else await visit(page, `${(await startSite({ files })).origin}/?preview=a.ipynb`);
    await expect(page.getByRole('img', { name: 'plot' })).toHaveJSProperty('width', 30);
    await expect(page.locator('math msup')).toHaveText('x2');
    await expect(page.locator('.output pre')).toHaveText('100%');
    const drawing = page.getByRole('img', { name: 'SVG' });
    await expect.poll(() => drawing.boundingBox()).toMatchObject({ width: 40, height: 30 });
    if (isStrict) await expect(drawing.locator('rect')).toHaveCSS('fill', 'rgb(255, 0, 0)');
    expect(await page.evaluate('window.ran')).toBeUndefined();
  }
});

test('math is MathML from a library that loads only for it, and prices stay text', async ({
  page,
}) => {
  const files = {
    'a.md': 'It costs $5 and $6, or `$x$`.',
    'b.md':
      'With the $a_1 * b_2$th:\n\n$$\n\\frac{1}{2}\n$$\n\n```math\n\\sqrt{x}\n```\n\nNot $\\nosuch$, nor $\\href{javascript:1}{x}$.',
  };
  const site = await openSite(page, '/?preview=a.md', { files });
  const prose = page.locator('dialog .prose');
  await expect(prose).toHaveText('It costs $5 and $6, or $x$.');
  expect(site.requests().join()).not.toContain('math');
  await button(page, 'Next').click();
  await expect(prose.locator('math')).toHaveCount(3);
  await expect(prose.locator('math[display=block] mfrac')).toHaveText('12');
  await expect(prose.locator('code').first()).toHaveText('\\nosuch');
  await expect(prose.locator('[href]')).toHaveCount(0);
});

test('a log reads as in a terminal, with the line numbers of grep -n', async ({ page }) => {
  const log = 'start\n10%\r50%\r100%\n\x1b[38:5:196mred\x1b[0m \x1b[4:3mwavy\x1b[0m nx\bo\n';
  await openSite(page, '/?preview=a.log#L3', { files: { 'a.log': log, 'b.txt': 'old\rMac\r' } });
  await expect(pre(page).locator('.line')).toHaveText(['start', '100%', 'red wavy no']);
  await expect(pre(page).locator('[aria-current]').getByText('red')).toHaveCSS(
    'color',
    'rgb(255, 0, 0)',
  );
  await page.getByLabel('Formatted').uncheck();
  await expect(pre(page).locator('#L2')).toHaveText('10%␍50%␍100%');
  await button(page, 'Next').click();
  await expect(pre(page).locator('.line')).toHaveText(['old', 'Mac']);
});

test('a log that starts with zeros is text and can be followed, and any hex view can be text', async ({
  page,
}) => {
  const files = {
    'a.log': Buffer.concat([Buffer.alloc(3e6), Buffer.from('after the rotation\n')]),
    'b.bin': Buffer.from('\x7fELF\0\0\0\x01words', 'latin1'),
  };
  const site = await openSite(page, '/?preview=a.log', { files });
  await page.getByLabel('Follow').check();
  appendFileSync(`${site.root}/a.log`, 'more\n');
  await expect(pre(page).locator('.line')).toHaveText(['after the rotation', 'more']);
  await button(page, 'Next').click();
  await button(page, 'Show as text').click();
  await expect(pre(page).locator('.line')).toContainText('words');
});

test('a log with a run of zeros in it is text, and shows where they are', async ({ page }) => {
  const zeros = '\0'.repeat(900);
  await openSite(page, '/?preview=a.log', {
    files: { 'a.log': `started\n${zeros}restarted\n`, 'b.log': `MZ${zeros}` },
  });
  await expect(pre(page).locator('.line')).toHaveText(['started', '[␀×900]restarted']);
  await button(page, 'Next').click();
  await expect(pre(page)).toContainText('4d 5a 00');
});
