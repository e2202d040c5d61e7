// Shows a specimen of each font file.

/** @type {import('dirlight/plugin').Plugin} */
export default function fonts({ addViewer }) {
  addViewer({
    matches: (name) => /\.(?:ttf|otf|woff2?)$/i.test(name),
    async mount(element, file) {
      const font = await new FontFace('Specimen', await file.read()).load();
      if (file.signal.aborted) return;
      document.fonts.add(font);
      file.signal.addEventListener('abort', () => document.fonts.delete(font));
      for (const size of [14, 20, 32, 56]) {
        const line = element.appendChild(document.createElement('p'));
        line.textContent = 'Sphinx of black quartz, judge my vow. 0123456789';
        line.style.font = `${size}px Specimen`;
      }
    },
  });
}
