// Saves a list of the chosen files for a download manager: aria2c -i downloads.txt

/** @type {import('dirlight/plugin').Plugin} */
export default function aria2({ addAction }) {
  addAction({
    label: 'aria2 list',
    matches: ({ type }) => type === 'file',
    run(entries) {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(new Blob(entries.map(({ url }) => `${url}\n`)));
      link.download = 'downloads.txt';
      link.click();
    },
  });
}
