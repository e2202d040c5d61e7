// Every element that a sheet may have: those that are read, those without meaning, and those that are named.
import type { Vocabulary } from '../ooxml/accounted.ts';
import type { Thing } from '../ooxml/left-out.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import { LOOK_ELEMENTS, TEXT_ELEMENTS } from './rich-text.ts';

export const MARGIN_TEXTS = namesOf(
  'oddHeader oddFooter evenHeader evenFooter firstHeader firstFooter',
);

export const OF_SHEET: Vocabulary = {
  read: namesOf(`worksheet chartsheet dialogsheet ?:macrosheet sheetViews sheetView pane cols col sheetData row c v f is
    mergeCells mergeCell hyperlinks hyperlink headerFooter extLst ext ${[...MARGIN_TEXTS].join(' ')} ${TEXT_ELEMENTS}`),
  // The first line has those whose parts attachments.ts reads. A filter's effect is the rows that it hides.
  meaningless: namesOf(`drawing legacyDrawing tableParts
    autoFilter sortState sheetPr dimension selection pivotSelection sheetFormatPr sheetCalcPr
    sheetProtection protectedRanges scenarios dataConsolidate customSheetViews dataValidations
    printOptions pageMargins pageSetup rowBreaks colBreaks customProperties cellWatches ignoredErrors
    smartTags webPublishItems x14:dataValidations x14:protectedRanges x14:ignoredErrors
    x15:webExtensions ?:PLV ?:sheetsCustomData ${LOOK_ELEMENTS}`),
};

export const NAMED: Record<string, Thing | undefined> = {
  conditionalFormatting: 'partConditional',
  'x14:conditionalFormattings': 'partConditional',
  'x14:sparklineGroups': 'partChart',
  'x14:slicerList': 'partControl',
  'x15:timelineRefs': 'partControl',
  controls: 'partControl',
  oleObjects: 'partObject',
  picture: 'partPicture',
  drawingHF: 'partMargins',
  legacyDrawingHF: 'partMargins',
};

/** Whether a page header says more than the page's number, the date, or the name of the sheet or file. */
export const hasOwnWords = (code: string): boolean =>
  code
    .replace(/&"[^"]*"|&K[\w+-]{6}|&\d+/g, '')
    .split(/&[LCR]/)
    .some((section) => {
      const words = section.replace(/&[A-Z]/g, ' ').match(/[\p{L}\p{N}]+/gu) ?? [];
      return words.length > (section.includes('&P') ? 2 : 0);
    });
