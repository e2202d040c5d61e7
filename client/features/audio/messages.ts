import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  player: 'Music player',
  play: 'Play',
  pause: 'Pause',
  seek: 'Position',
  previousTrack: 'Previous track',
  nextTrack: 'Next track',
  tracks: 'Tracks',
  stop: 'Stop',
  cannotPlay: '{name} cannot be played.',
};

export const t = translator({ ...shared, ...english });
