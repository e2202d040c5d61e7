/** A scheme for the paths in an archive, which are on no site. */
export const IN_ARCHIVE = 'member:';
