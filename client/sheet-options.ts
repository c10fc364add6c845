/** The fields of the form `import` that settle what a spreadsheet leaves open. */
export const sheetFields = [
  'decimal',
  'dateOrder',
  'timeZone',
  'sheet',
  'headerRow',
  'delimiter',
  'encoding',
] as const;

export type SheetOptions = Partial<Record<(typeof sheetFields)[number], string>>;

/** Picks the spreadsheet's options from among others. */
export const sheetOptionsIn = (options: SheetOptions): SheetOptions =>
  Object.fromEntries(sheetFields.map((field) => [field, options[field]]));
