// Shows folders named like 2026-03-14-pi-day as "Pi day (14 March 2026)", the newest first.
const AUTOINDEX_CONFIG = {
  folders: {
    '/blog/': {
      siteTitle: 'Blog',
      theme: 'paper',
      header: '# Posts',
      defaultSort: 'name',
      defaultOrder: 'desc',
      formatLabel({ name, type }) {
        const [, day, words] = /^(\d{4}-\d\d-\d\d)-(.+)$/.exec(name) ?? [];
        if (!day || type !== 'directory') return name;
        const date = new Date(day).toLocaleDateString('en-GB', {
          dateStyle: 'long',
          timeZone: 'UTC',
        });
        return `${words[0].toUpperCase()}${words.slice(1).replaceAll('-', ' ')} (${date})`;
      },
    },
  },
};
