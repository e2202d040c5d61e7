// Runs in the browser under test, around a frame that holds the page. It reports to run.js.
const frame = document.querySelector('iframe');
const page = () => frame.contentDocument;
const all = (selector) => [...page().querySelectorAll(selector)];
const names = () => all('a[data-entry]').map((link) => link.title);

async function until(condition, what = condition) {
  for (let waited = 0; waited < 20_000; waited += 50) {
    const value = condition();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`Never true: ${what}`);
}

const find = (selector, text = '') =>
  until(() => all(selector).find((each) => each.textContent.includes(text)), `${selector} ${text}`);
const click = async (selector, text) => (await find(selector, text)).click();

const press = (label) => click(`[aria-label="${label}"]`);

async function type(selector, value) {
  const field = await find(selector);
  field.focus();
  Object.assign(field, { value }).dispatchEvent(new Event('input', { bubbles: true }));
}

async function choose(file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  const input = await find('input[type=file]');
  Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change'));
}

async function open(path) {
  localStorage.clear();
  await new Promise((onload) => Object.assign(frame, { onload, src: path }));
  await find('main');
}

function luminanceOf(colour) {
  const canvas = Object.assign(document.createElement('canvas').getContext('2d'), {
    fillStyle: colour,
  });
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map(
    (value) => (value / 255) ** 2.2,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const STEPS = {
  async 'lists in natural order, with the README'() {
    await open('/d/');
    await until(() => names().indexOf('k-1.0-rc1.zip') + 1 === names().indexOf('k-1.0.zip'));
    await find('.prose [data-alert]', 'Warning');
  },
  async 'filters and sorts'() {
    await type('input[type=search]', '*.zip');
    await click('th.name button');
    await until(() => `${names()}` === 'k-1.0.zip,k-1.0-rc1.zip');
  },
  async 'opens a large folder in place, scrolls it, and goes back'() {
    await open('/d/');
    await click('a[data-folder]', 'big');
    await find('a', 'file-1.txt');
    frame.contentWindow.scrollTo(0, 1e6);
    await find('a', 'file-2000.txt');
    frame.contentWindow.history.back();
    await find('a', 'README.md');
  },
  async 'previews text in a legacy encoding on a click'() {
    await click('a[data-entry]', 'old.txt');
    await find('dialog[open] pre', 'Описание файла');
  },
  async 'shows a checksum, and verifies a file'() {
    await open('/d/');
    await click('[aria-label="Details of k-1.0.zip"]');
    await choose(new File(['release'], 'k-1.0.zip'));
    await find('.verified');
  },
  async 'gives a primary button readable text'() {
    await open('/d/?filter=nothing');
    const { color, backgroundColor } = getComputedStyle(await find('.primary'));
    const [darker, lighter] = [color, backgroundColor].map(luminanceOf).sort();
    if ((lighter + 0.05) / (darker + 0.05) < 4.5) throw new Error(`${color} on ${backgroundColor}`);
  },
  async 'draws thumbnails in the grid'() {
    await open('/d/?view=grid');
    await find('.thumbnail.loaded');
  },
  async 'reads a member of a zip, and a gzip file'() {
    await open('/d/?preview=in.jar&member=a.txt');
    await find('dialog pre', 'Inside');
    await open('/d/?preview=a.log.gz');
    await find('dialog pre', 'Packed');
  },
  async 'finds a line far down a compressed log'() {
    await open('/d/?preview=long.log.gz');
    await click('dialog button', 'Find in file');
    await type('.find input', 'error');
    await find('dialog pre mark', 'ERROR');
  },
  async 'sorts a table'() {
    await open('/d/?preview=a.csv');
    await click('.data th button', 'rain');
    await until(() => `${all('.data td').map((cell) => cell.textContent)}` === 'b,9.5,a,10');
  },
  async 'reads a spreadsheet, a Word file and math'() {
    await open('/d/?preview=sales.xlsx');
    await find('.data td', '19.0%');
    await open('/d/?preview=report.docx');
    await find('dialog .prose h1', 'Kiln report');
    await open('/d/?preview=math.md');
    await find('dialog math msup');
  },
  async 'draws each mark of a formula'() {
    const { FORMULAS, showOnly, unmarked } = await import('/formulas.js');
    const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
    await open('/d/?preview=marks.md');
    await until(() => all('dialog .prose math').length === FORMULAS.length);
    async function look(shown) {
      showOnly(all('dialog .prose blockquote'), shown);
      for (let last, now; ; last = now) {
        await pause(250);
        now = await (await fetch('/pixels', { cache: 'no-store' })).json();
        if (now.hash === last?.hash) return now;
      }
    }
    // A scroll bar takes some seconds to fade.
    await look(-1);
    await pause(5000);
    const missing = await unmarked(look);
    if (missing.length) throw new Error(`No mark is drawn in ${missing.join(', ')}`);
  },
  async 'makes a zip'() {
    await open('/d/');
    // The file itself is kept from the browser's download dialog.
    frame.contentWindow.HTMLAnchorElement.prototype.click = () => {};
    await click('[aria-label="Details of small"]');
    await click('dialog button', 'Download');
    await click('dialog button', 'Save as zip');
    await find('dialog p', 'The zip is saved.');
  },
  async 'shows folder sizes from an index, and searches it while one types'() {
    await open('/pool/');
    await find('[data-index]', '668');
    await type('input[type=search]', 'kiln 1.10');
    await find('.results a[data-entry]', 'kiln-1.10.iso');
  },
  async 'lists recent changes'() {
    await open('/pool/?recent');
    await until(() => /1\.10\.iso,.*1\.2\.iso/.test(names()));
  },
  async "runs a plugin's viewer"() {
    await open('/fonts/');
    await find('[data-action=plugin]', 'aria2');
    await click('a[data-entry]', 'Sans.ttf');
    await find('.plugin-view', 'Sphinx');
  },
  async 'uploads by tus'() {
    await open('/team/');
    await press('Upload');
    await choose(new File(['Report'.repeat(1e6)], 'reprot.txt'));
    await find('body', '1 of 1 uploaded');
    if ((await (await fetch('/team/reprot.txt')).text()).length !== 6e6) throw new Error('Cut off');
  },
  async 'renames, deletes and restores'() {
    await open('/team/');
    await press('Actions for reprot.txt');
    await click('dialog button', 'Rename');
    await type('dialog form input', 'report.txt');
    await click('dialog form button', 'Rename');
    await press('Actions for report.txt');
    await click('dialog button', 'Delete');
    await until(() => `${names()}` === 'Clients');
    await press('Options');
    await click('dialog button', 'Trash');
    await click('dialog button', 'Restore');
    await until(() => `${names()}` === 'Clients,report.txt');
  },
  async 'makes a share link that opens'() {
    await open('/team/');
    await press('Actions for Clients');
    await click('dialog button', 'Share');
    await click('dialog button', 'Create link');
    const { value } = await find('dialog [readonly]');
    if ((await (await fetch(`${value}offer.txt`)).text()) !== 'Offer') throw new Error(value);
  },
};

const results = [];
for (const [name, step] of Object.entries(STEPS))
  results.push([name, await step().then(() => '', String)]);
await fetch('/report', { method: 'POST', body: JSON.stringify(results) });
