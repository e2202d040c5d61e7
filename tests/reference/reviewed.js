// Files whose differences were read one by one (model-labelled), and where the file itself bears us out.
// Each has the count of its differences, so that a new one is reported.
const REVIEWED = {
  'LibreOffice drops a line break in a content control': {
    '55966.docx': 1,
    'Bug54849.docx': 1,
    'Bug55142.docx': 1,
  },
  'LibreOffice drops a space that the file does not mark as kept': { 'bug59058.docx': 1 },
  "LibreOffice prints a field's instruction": { 'Bug60341.docx': 2 },
  'LibreOffice keeps an insertion inside text that was moved away': { 'Tika-792.docx': 1 },
  'LibreOffice hides page numbers that are hidden only on the web, and keeps a custom note mark apart':
    { 'stress011.docx': 20 },
  'the export has a plain bullet for a check box': { 'task_list.docx': 5 },
  'the file has two titles': { 'MultipleCoreProperties.docx': 1 },
  'LibreOffice drops the text of a cell that is written in an unusual way': {
    'inlineStr_with_value.xlsx': 1,
    'inlineStr2.xlsx': 1,
    '52575_main.xlsx': 1,
  },
  'LibreOffice shows a truth value or an error as a number or date': {
    'pivots.xlsx': 20,
    'DataValidationEvaluations.xlsx': 40,
  },
  'the export has the codes of a symbol font': { 'stress002.xlsx': 42 },
  'LibreOffice rounds the last digit down': {
    '123233_charts.xlsx': 1,
    '54071.xlsx': 10,
    'AverageTaxRates.xlsx': 6,
  },
  'LibreOffice drops a decimal point at the end': { '52348.xlsx': 6 },
  'LibreOffice counts the days before March 1900 from another day': {
    '61652.xlsx': 10,
    'FormulaEvalTestData_Copy.xlsx': 1,
    'dates-leap-year-1900-xlsx.xlsx': 8,
  },
  "LibreOffice shows a link's target in place of its text": { 'no_drawing_patriarch.xlsx': 2 },
};

export const reasonFor = (path, count) =>
  Object.entries(REVIEWED).find(([, files]) =>
    Object.entries(files).some(([name, known]) => path.endsWith(name) && count === known),
  )?.[0];
