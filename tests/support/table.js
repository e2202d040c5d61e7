// The table of CSV, Parquet and spreadsheets.

/** The drawn cells of a column, counted from 1. */
export const column = (page, number) => page.locator(`.data td:nth-child(${number})`);

export const sortButton = (page, name) =>
  page.locator('.data th').getByRole('button', { name, exact: true });

export const cells = (page) =>
  page
    .locator('.data tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
    );

/** The number in the first cell below the header. */
export const topRow = (page) =>
  page.evaluate(() => {
    const head = document.querySelector('.data th')?.getBoundingClientRect();
    return head && Number(document.elementFromPoint(head.left + 5, head.bottom + 15)?.textContent);
  });

export const typePicker = (page, name) =>
  page.getByRole('combobox', { name: new RegExp(`^Sort .?${name}.? as$`) });

export const typeShown = (page, name) =>
  typePicker(page, name).evaluate((select) => select.selectedOptions[0].label);
