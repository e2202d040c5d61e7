import type { Wording } from './catalogue.ts';

export const CATALOGUES: Record<string, () => Promise<{ default: Wording }>> = {
  ar: () => import('./catalogues/ar.ts'),
  de: () => import('./catalogues/de.ts'),
  es: () => import('./catalogues/es.ts'),
  fr: () => import('./catalogues/fr.ts'),
  it: () => import('./catalogues/it.ts'),
  ja: () => import('./catalogues/ja.ts'),
  ko: () => import('./catalogues/ko.ts'),
  nl: () => import('./catalogues/nl.ts'),
  pl: () => import('./catalogues/pl.ts'),
  pt: () => import('./catalogues/pt.ts'),
  ru: () => import('./catalogues/ru.ts'),
  tr: () => import('./catalogues/tr.ts'),
  zh: () => import('./catalogues/zh.ts'),
};
