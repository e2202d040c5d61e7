// The layers of the source. `npm run lint` checks every import against them.

/**
 * A file may import from its own part, and from the rows below it. The parts in one row do not
 * import each other. `a/` is a folder with its subfolders, and `a/*` the other files directly in
 * it. In a folder's name, `*` makes each folder there a part of its own.
 */
export const STACKS = [
  [
    ['client/main.ts', 'client/overlay.ts', 'client/modules.d.ts'],
    ['client/app/'],
    ['client/features/*/'],
    ['client/viewers/'],
    ['client/listing/'],
    ['client/browsing/'],
    ['client/source/backend/'],
    [
      'client/source/writing/',
      'client/source/saving/',
      'client/source/archives/',
      'client/source/search/',
    ],
    ['client/source/listings/', 'client/source/bytes/'],
    ['client/source/worker/'],
    ['client/source/requests/'],
    ['client/source/answers/'],
    ['client/source/*'],
    ['client/ui/'],
    ['client/languages/'],
    ['core/'],
  ],
  [
    ['cli/', 'manage/index.ts'],
    ['manage/routes/'],
    ['manage/actions/'],
    ['manage/share/'],
    ['manage/http/'],
    ['manage/store/'],
    ['manage/disk/'],
    ['manage/*'],
    ['sidecar/index.ts'],
    ['sidecar/handler.ts'],
    ['sidecar/routes/'],
    ['sidecar/request/'],
    ['sidecar/folders/', 'sidecar/search-index/'],
    ['sidecar/worker/'],
    ['sidecar/formats/'],
    ['sidecar/model/'],
    ['sidecar/*'],
    ['core/'],
  ],
];

/** The imports that may run upwards. Codecs run in a worker, and a worker's errors are Faults. */
export const EXCEPTIONS = [
  { part: 'client/source/worker/', target: 'client/source/bytes/fault.ts' },
];

/** A feature reaches the server through the Backend, and so not by these exports. */
export const PAST_THE_BACKEND = {
  importers: 'client/features/',
  exporters: 'client/source/',
  names: ['server', 'request', 'askHead', 'persevere', 'send', 'sendFile', 'fileSource'],
};
