import book from 'lucide-static/icons/book-open.svg';
import database from 'lucide-static/icons/database.svg';
import disk from 'lucide-static/icons/disc.svg';
import file from 'lucide-static/icons/file.svg';
import archive from 'lucide-static/icons/file-archive.svg';
import code from 'lucide-static/icons/file-code.svg';
import other from 'lucide-static/icons/file-question-mark.svg';
import text from 'lucide-static/icons/file-text.svg';
import video from 'lucide-static/icons/film.svg';
import folder from 'lucide-static/icons/folder.svg';
import image from 'lucide-static/icons/image.svg';
import key from 'lucide-static/icons/lock.svg';
import audio from 'lucide-static/icons/music.svg';
import pack from 'lucide-static/icons/package.svg';
import slides from 'lucide-static/icons/presentation.svg';
import table from 'lucide-static/icons/sheet.svg';
import script from 'lucide-static/icons/terminal.svg';
import font from 'lucide-static/icons/type.svg';

/** The shapes of each kind of file. */
export const TYPE_ICONS: Record<string, string> = {
  file,
  folder,
  other,
  text,
  document: text,
  pdf: text,
  book,
  table,
  slides,
  image,
  audio,
  video,
  archive,
  package: pack,
  disk,
  code,
  script,
  database,
  key,
  font,
};
