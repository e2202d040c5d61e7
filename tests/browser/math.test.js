import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { FORMULAS, formulasAsMarkdown, showOnly, unmarked } from '../support/formulas.js';
import { entry, expectAccessible, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

test('a formula with a mark looks different from the same without it', async ({ page }) => {
  test.slow();
  await openSite(page, '/?preview=a.md', { files: { 'a.md': formulasAsMarkdown() } });
  const quotations = page.locator('dialog .prose blockquote');
  await expect(quotations.locator('math')).toHaveCount(FORMULAS.length);
  const clip = { ...(await page.locator('dialog .prose').boundingBox()), height: 260 };
  async function look(shown) {
    await quotations.evaluateAll(showOnly, shown);
    const png = await page.screenshot({ clip });
    const grey = execFileSync('ffmpeg', '-v error -i - -f rawvideo -pix_fmt gray -'.split(' '), {
      input: png,
    });
    return {
      sum: grey.reduce((sum, byte) => sum + byte, 0),
      hash: createHash('sha1').update(grey).digest('hex'),
    };
  }
  expect(await unmarked(look)).toEqual([]);
});

test('a notebook has the delimiters and macros of Jupyter, and names what it cannot draw', async ({
  page,
}) => {
  const markdown = (source) => ({ cell_type: 'markdown', source });
  const cells = [
    markdown('$\\newcommand{\\R}{\\mathbb{Q}}$'),
    markdown(
      'So $ y = x $ holds in $\\R$ for CO$_2$, \\begin{pmatrix} 1 \\\\ \\mbox{b} \\end{pmatrix} by \\eqref{lost}.',
    ),
    {
      cell_type: 'code',
      source: 'go()',
      outputs: [{ data: { 'application/vnd.plotly.v1+json': {} } }],
    },
  ];
  await openSite(page, '/', { files: { 'a.ipynb': JSON.stringify({ cells }) } });
  await entry(page, 'a.ipynb').click();
  const prose = page.locator('dialog .prose');
  await expect(prose.locator('math')).toHaveText(['', 'y=x', 'ℚ', '2', '(1b)']);
  await expect(prose.locator('code')).toHaveText('\\eqref{lost}');
  await expect(prose.getByRole('status')).toHaveText([
    'Formulas that cannot be drawn are shown as their source.',
    /^This output cannot be shown in full: .?application\/vnd\.plotly\.v1\+json/,
  ]);
  await expectAccessible(page);
});
