import { MARKED, markedFormulas } from '../support/formulas.js';
import { entry, expectAccessible, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

test('a formula with a mark looks different from the same without it', async ({ page }) => {
  await openSite(page, '/?preview=a.md', { files: { 'a.md': markedFormulas() } });
  const formulas = page.locator('dialog .prose blockquote');
  await expect(formulas.locator('math')).toHaveCount(2 * MARKED.length + 2);
  async function pixelsOf(shown) {
    // Alone and at one place, and without padding, which would move a formula even if its mark were missing.
    await formulas.evaluateAll((all, at) => {
      for (const [index, each] of all.entries()) each.style.display = index === at ? '' : 'none';
      for (const each of all[at].querySelectorAll('math *')) each.style.padding = '0';
    }, shown);
    return formulas.nth(shown).screenshot();
  }
  const looksEqual = async (pair) =>
    (await pixelsOf(2 * pair)).equals(await pixelsOf(2 * pair + 1));
  expect(await looksEqual(0)).toBe(true);
  for (const [at, [tex]] of MARKED.entries()) expect(await looksEqual(at + 1), tex).toBe(false);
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
