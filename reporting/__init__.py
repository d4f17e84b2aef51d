"""Reports: one document, written as PDF, Word, a workbook or a web page."""
