import { configOf, state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { descriptions } from './descriptions-state.ts';
import { Notes } from './notes.ts';
import { SETTINGS } from './settings.ts';

function mayHaveNotes(): boolean {
  const { header, footer } = configOf(SETTINGS);
  const isNote = ({ name }: { name: string }): boolean =>
    /^(?:readme|header|footer|descript)/i.test(name);
  return Boolean(header || footer) || state.rows.companions.some(isNote);
}

const notesAt = (region: 'above' | 'below') => () =>
  mayHaveNotes() && html`<${Notes} region=${region} />`;

export const notes: Feature = {
  switch: 'notes',
  settings: SETTINGS,
  regions: { above: notesAt('above'), below: notesAt('below') },
  describe: ({ name }) => descriptions.get()?.get(name),
};
