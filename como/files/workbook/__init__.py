"""The CoMo workbook, versions 13 to 19."""
