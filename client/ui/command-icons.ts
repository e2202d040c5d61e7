import download from 'lucide-static/icons/download.svg';
import text from 'lucide-static/icons/file-text.svg';
import tree from 'lucide-static/icons/folder-tree.svg';
import recent from 'lucide-static/icons/history.svg';
import keyboard from 'lucide-static/icons/keyboard.svg';
import feed from 'lucide-static/icons/rss.svg';
import scale from 'lucide-static/icons/scale.svg';
import select from 'lucide-static/icons/square-check.svg';

/** The icons that a feature's commands can name. */
export const COMMAND_ICONS = { download, text, keyboard, feed, recent, scale, select, tree };

export type CommandIcon = keyof typeof COMMAND_ICONS;
