// Each program chooses its own prefixes, and the two editions of ECMA-376 have different namespaces.

/** Our prefix for each namespace, by the end of its URI. Word's and Excel's own have none. */
const PREFIXES: [RegExp, string][] = [
  [/\/(?:word(?:processing)|spreadsheet)ml\/(?:2006\/)?main$/, ''],
  [/\/officeDocument\/(?:2006\/)?relationships$/, 'r'],
  [/\/officeDocument\/(?:2006\/)?math$/, 'm'],
  [/\/markup-compatibility\/2006$/, 'mc'],
  [/\/drawingml\/(?:2006\/)?main$/, 'a'],
  [/\/drawingml\/(?:2006\/)?picture$/, 'pic'],
  [/\/drawingml\/(?:2006\/)?chart$|\/chartex$/, 'c'],
  [/\/drawingml\/(?:2006\/)?diagram$/, 'dgm'],
  [/\/drawingml\/(?:2006\/)?wordprocessingDrawing$/, 'wp'],
  [/\/drawingml\/(?:2006\/)?spreadsheetDrawing$/, 'xdr'],
  [/\/drawing\/2010\/main$/, 'a14'],
  [/\/2010\/wordprocessingDrawing$/, 'wp14'],
  [/\/2010\/wordprocessingShape$/, 'wps'],
  [/\/2010\/wordprocessingGroup$/, 'wpg'],
  [/\/2010\/wordprocessingCanvas$/, 'wpc'],
  [/\/2010\/wordml$/, 'w14'],
  [/\/2012\/wordml$/, 'w15'],
  [/\/spreadsheetml\/2009\/9\/main$/, 'x14'],
  [/\/spreadsheetml\/2010\/11\/main$/, 'x15'],
  [/:vml$/, 'v'],
  [/:office:office$/, 'o'],
  [/:office:word$/, 'w10'],
];

/** Where a file offers a choice, we take one that needs only these. */
export const UNDERSTOOD = new Set('a14 w14 w15 wp14 wps wpg wpc x14 x15'.split(' '));

/** A namespace that we do not know has this prefix, so that none of its names is taken for one of ours. */
export const FOREIGN = '?';

export const prefixFor = (uri: string): string =>
  uri ? (PREFIXES.find(([ending]) => ending.test(uri))?.[1] ?? FOREIGN) : '';

export const localOf = (name: string): string => name.slice(name.indexOf(':') + 1);

export const namesOf = (list: string): Set<string> => new Set(list.trim().split(/\s+/));
