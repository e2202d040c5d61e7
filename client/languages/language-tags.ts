/** English, and those that have a catalogue. A worker can import this without the catalogues. */
export const LANGUAGES = 'ar de en es fr it ja ko nl pl pt ru tr zh'.split(' ');
