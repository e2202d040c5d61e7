import { archive } from '../features/archive/feature.ts';
import { audio } from '../features/audio/feature.ts';
import { code } from '../features/code/feature.ts';
import { compressed } from '../features/compressed/feature.ts';
import { dataTable } from '../features/data-table/feature.ts';
import { details } from '../features/details/feature.ts';
import { download } from '../features/download/feature.ts';
import { feed } from '../features/feed/feature.ts';
import { folderSizes } from '../features/folder-sizes/feature.ts';
import { grid } from '../features/grid/feature.ts';
import { image } from '../features/image/feature.ts';
import { manage } from '../features/manage/feature.ts';
import { markdown } from '../features/markdown/feature.ts';
import { menu } from '../features/menu/feature.ts';
import { notebook } from '../features/notebook/feature.ts';
import { notes } from '../features/notes/feature.ts';
import { office } from '../features/office/feature.ts';
import { parquet } from '../features/parquet/feature.ts';
import { pdf } from '../features/pdf/feature.ts';
import { plugins } from '../features/plugins/feature.ts';
import { prefetch } from '../features/prefetch/feature.ts';
import { preview } from '../features/preview/feature.ts';
import { refresh } from '../features/refresh/feature.ts';
import { search } from '../features/search/feature.ts';
import { select } from '../features/select/feature.ts';
import { text } from '../features/text/feature.ts';
import { tree } from '../features/tree/feature.ts';
import { upload } from '../features/upload/feature.ts';
import { video } from '../features/video/feature.ts';
import type { Feature } from '../listing/feature.ts';

/** Where several fill one slot, they do so in this order. The order of viewers does not count. */
export const FEATURES: readonly Feature[] = [
  notes,
  preview,
  details,
  select,
  download,
  search,
  folderSizes,
  refresh,
  prefetch,
  upload,
  manage,
  plugins,
  grid,
  tree,
  feed,
  menu,
  image,
  video,
  audio,
  pdf,
  office,
  archive,
  compressed,
  parquet,
  notebook,
  markdown,
  dataTable,
  code,
  text,
];
