// The middleware needs the files of its package: a worker's script, and the page. No import here,
// so that this runs even in a bundle that cannot load Node's modules.

export const bundled = (): Error =>
  new Error(
    'dirlight: it has been bundled, and cannot find its worker and its page. Keep the package out of the bundle (esbuild: --external:dirlight), and install it beside the bundle.',
  );

export function refuseEsmBundle(): void {
  if (typeof __dirname === 'undefined') throw bundled();
}
