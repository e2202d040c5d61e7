// Neither Jupyter nor GitHub numbers equations, so a reference can name only one that has a `\tag`.

/** Gives a function that writes out the references in one of these formulas. An unknown one stays. */
export function referencesIn(formulas: string[]): (tex: string) => string {
  const tags = new Map<string, string>();
  for (const tex of formulas) {
    const rows = /\\begin\{(?:align|gather|flalign|alignat)\*?\}/.test(tex)
      ? tex.split('\\\\')
      : [tex];
    for (const row of rows) {
      const [, label] = /\\label\{([^{}]+)\}/.exec(row) ?? [];
      const [, tag] = /\\tag\*?\{([^{}]+)\}/.exec(row) ?? [];
      if (label && tag) tags.set(label, tag);
    }
  }
  return (tex) =>
    tex.replace(/\\(eq)?ref\{([^{}]+)\}/g, (all, isInBrackets, label) => {
      const tag = tags.get(label);
      return tag ? `\\text{${isInBrackets ? `(${tag})` : tag}}` : all;
    });
}
