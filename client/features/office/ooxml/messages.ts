// What a worker must write in the visitor's language. It has no catalogue, so the page hands it these.
export const english = {
  notShown: 'Left out: {names}.',
  partPicture: 'picture',
  partChart: 'chart',
  partDiagram: 'diagram',
  partEquation: 'equation',
  partShape: 'shape',
  partTextBox: 'text box',
  partObject: 'embedded file',
  partControl: 'form control',
  partSymbol: 'symbol',
  partNumberFormat: 'number format',
  partResult: 'calculated value',
  partConditional: 'conditional formatting',
  partMargins: 'page header or footer',
  partHiddenText: 'hidden text',
  partDamaged: 'damaged part',
  partUnknown: 'unknown part',
  pageHeader: 'Page header',
  pageFooter: 'Page footer',
  comment: 'Comment',
  mergedWith: 'Merged with {name}',
  hiddenAreHatched: 'Hatched rows and columns are hidden in the spreadsheet.',
  notesInCorners: 'A corner marks a cell with a note.',
};

export type Words = typeof english;
