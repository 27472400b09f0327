// The table of the CSV format, on a sheet of an Excel workbook.
export { readXlsx, type XlsxOptions } from './xlsx/reader.js';
