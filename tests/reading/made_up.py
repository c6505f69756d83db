"""Write the made-up files that several tests read."""

import io

import openpyxl

AGES = {"0-49": 1, "50-69": 20, "70+": 300}


def table(measure, columns, slices):
    """Write a row for each slice, sex and age. A slice maps its labels to its size."""
    rows = [
        f"{labels},{sex},{age},{size * (n if measure == 'deaths' else 1)}\n"
        for labels, size in slices.items()
        for sex in ("male", "female")
        for age, n in AGES.items()
    ]
    return f"{columns},sex,age,{measure}\n" + "".join(rows)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
