/** Ordering a run of combining marks takes quadratic time, and no language has a run as long as this. */
const TOO_MANY_MARKS = /\p{M}{31}/u;

/** As `text.normalize`, for text of any length. */
export const normalised = (text: string, form: 'NFC' | 'NFD' = 'NFC'): string =>
  text.length > 255 && TOO_MANY_MARKS.test(text) ? text : text.normalize(form);
