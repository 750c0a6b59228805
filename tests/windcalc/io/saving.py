"""Workbooks, written by other libraries than the one that reads them."""

import io


def as_xlsx(sheets):
    from openpyxl import Workbook

    book, output = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(output)
    return output.getvalue()


def as_xls(sheets):
    import xlwt

    book, output = xlwt.Workbook(), io.BytesIO()
    dated = xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for down, row in enumerate(rows):
            for across, cell in enumerate(row):
                sheet.write(down, across, cell, *([dated] if hasattr(cell, "year") else []))
    book.save(output)
    return output.getvalue()


def as_ods(sheets):
    import pandas as pd

    output = io.BytesIO()
    with pd.ExcelWriter(output, engine="odf") as writer:
        for name, rows in sheets.items():
            rows = [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]
            pd.DataFrame(rows).to_excel(writer, sheet_name=name, header=False, index=False)
    return output.getvalue()
