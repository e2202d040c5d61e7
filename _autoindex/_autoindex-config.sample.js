// Copy this file to _autoindex-config.js, which no upgrade touches, and keep the lines you change.
// These are the defaults. Every visitor can read the config: put no secret in it.
const AUTOINDEX_CONFIG = {
  // A relative URL starts at _autoindex/.
  siteTitle: null, // null is the host name
  logo: null,
  favicon: null,
  showCredits: false,
  language: null, // null is the browser's
  messages: {}, // such as { en: { empty: 'Nothing yet' } }; see _autoindex-messages.sample.json

  theme: 'auto',
  themes: ['auto', 'light', 'dark', 'paper', 'midnight', 'terminal', 'contrast'],
  accent: null, // a CSS colour
  stylesheet: null,

  listingRoot: null, // such as '/pub/': nothing links above it
  hideParentLink: false,
  showTree: false, // the folder tree, on wide screens
  showType: false,
  defaultSort: 'name', // name, size, mtime or type
  defaultOrder: 'asc', // asc or desc
  defaultView: 'auto', // list, grid, or auto: the grid for a folder of mostly pictures
  foldersFirst: true,
  caseSensitive: false,
  naturalSort: true, // false orders by characters alone: file10 before file2
  prefetch: true, // fetch the folder that the pointer or the focus rests on

  // Hiding is not access control: a hidden file can still be listed and downloaded.
  ignoreEntries: [], // exact names; _autoindex is always hidden
  hide: [], // globs, such as '*.tmp'

  sizeFormat: 'binary', // binary, decimal or exact
  dateFormat: 'medium', // short, medium, long, full, iso or a strftime pattern
  dateTimeLocale: null, // null is the visitor's
  timeZone: null, // null is the visitor's; or 'UTC', 'Europe/Oslo'

  fileTypes: {}, // such as { firmware: ['bin', 'hex'] }
  fileIcons: {}, // such as { firmware: 'package' }

  clickPreviews: 'auto', // which files a plain click previews: auto, text, all or none
  textEncoding: null, // for text that is not UTF-8, such as 'gbk'; null detects it

  header: null, // Markdown, or the URL of a .md, .txt or .html file
  footer: null,
  descriptions: {}, // such as { 'latest.iso': 'The current release' }
  formatLabel: null, // (entry) => text

  // Set to false any of: notes, preview, grid, tree, search, select, details, refresh, languages, upload, manage.
  features: {},
  plugins: [], // such as ['custom/font.js']; see docs/plugins.md
  refreshSeconds: 0,
  thumbnailMaxBytes: 8388608,
  zipMaxBytes: 1073741824,
  manageUrl: null, // such as '/team-manage/', mostly for one folder; see docs/managing.md
  searchMaxFolders: 5000,
  searchIndex: 'auto', // true after "dirlight index": every listing then shows folder sizes

  folders: {}, // such as { '/photos/': { defaultView: 'grid' } }
};
