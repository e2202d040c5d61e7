// Everything that uploading needs, fetched at the first upload.
import './uploader.lazy.css';

export { DropBox } from './drop-box.ts';
export { enqueue } from './queue.ts';
export { QueuePanel } from './queue-panel.ts';
export { UploadDialog } from './upload-dialog.ts';
