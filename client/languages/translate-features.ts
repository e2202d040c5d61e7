import type { Catalogue, Translator } from './catalogue.ts';
import { english } from './english.ts';
import { englishFeatures } from './english-features.ts';
import { t as translate } from './translate.ts';

Object.assign(english, englishFeatures);

/** `t` for code that loads on demand: it knows every message. */
export const t = translate as Translator<keyof Catalogue>;
