/** Adds a feature's CSS. A constructed sheet is allowed where a strict CSP forbids <style>. */
export function addStyles(css: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
