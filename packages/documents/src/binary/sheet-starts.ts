/** The type of the record that starts a sheet, in Excel 2, 3, 4 and later. */
export const SHEET_STARTS = [0x0009, 0x0209, 0x0409, 0x0809];
