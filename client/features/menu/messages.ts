import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  menu: 'Options',
  theme: 'Theme',
  'theme.auto': 'Automatic',
  'theme.light': 'Light',
  'theme.dark': 'Dark',
  'theme.paper': 'Paper',
  'theme.midnight': 'Midnight',
  'theme.terminal': 'Terminal',
  'theme.contrast': 'High contrast',
  language: 'Language',
  exact: 'Exact sizes and dates',
  showType: 'Type column',
  shortcuts: 'Keyboard shortcuts',
  move: 'Move',
  open: 'Open',
};

export const t = translator({ ...shared, ...english });
