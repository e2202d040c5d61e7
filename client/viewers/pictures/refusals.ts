/** An SVG that the page's Content-Security-Policy lets no element draw. */
export class ForbiddenDrawing extends Error {}

/** The bytes have all come, but the browser cannot decode them. `cause` is the Fault. */
export class Undrawable extends Error {}
