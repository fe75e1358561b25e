"""The cells of xlsx, ods and xls workbooks, as a spreadsheet program would show them."""

import datetime
import io
import warnings
from collections.abc import Iterator, Sequence
from zipfile import ZipFile

import xlrd
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from pitter.checks import InputError, one_of
from pitter.files.cells import Cell, Page, limit_bytes, limit_cells, tidy
from pitter.files.markup import Markup, ods_markup, plain_format, xlsx_markup

Pages = dict[str, Page | None]  # by title; None for a hidden sheet, which is not read


def workbook_pages(data: bytes, name: str, title: str) -> Pages:
    """The sheet of that title, or without one every worksheet."""
    try:
        if data.startswith(b"PK"):
            return zipped_pages(data, name, title)
        return xls_pages(data, name, title)
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a damaged file can raise anything, even a panic in Rust
        raise InputError(
            f"{name} cannot be read as a workbook ({error}). If it has a password or is damaged, "
            "open it and save it again as xlsx or CSV."
        ) from error


def wanted(title: str, name: str, titles: list[str], visible: list[str]) -> list[str]:
    """The titles of the sheets to read."""
    if not title:
        return visible or titles[:1]
    one_of(f"sheet of {name}:", title, titles)
    return [title]


def zipped_pages(data: bytes, name: str, title: str) -> Pages:
    """The pages of an xlsx or ods file."""
    archive = ZipFile(io.BytesIO(data))
    limit_bytes(name, sum(part.file_size for part in archive.infolist()))
    is_ods = "content.xml" in archive.namelist()
    markups = ods_markup(archive, name) if is_ods else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    titles = [sheet.name for sheet in sheets]
    pages: Pages = dict.fromkeys([] if title else titles)
    for one in wanted(title, name, titles, visible):
        markup = markups[one] if is_ods else xlsx_markup(archive, name, one)
        pages[one] = page(book.get_sheet_by_name(one).to_python(skip_empty_area=False), markup)
        if markup.doubtful:
            row, column = markup.doubtful[0]
            warnings.warn(
                f"{name}#{one}, row {row}, column {column}: this formula's 0 may be a placeholder, "
                "as the workbook asks to be recalculated. Open it, recalculate and save it.",
                stacklevel=2,
            )
    return pages


def xls_pages(data: bytes, name: str, title: str) -> Pages:
    """The pages of a workbook of Excel 97 to 2003."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    visible = [sheet.name for sheet in book.sheets() if not sheet.visibility]
    pages: Pages = dict.fromkeys([] if title else book.sheet_names())
    for one in wanted(title, name, book.sheet_names(), visible):
        pages[one] = xls_page(book, book.sheet_by_name(one), name)
    return pages


def xls_page(book: xlrd.Book, sheet: xlrd.sheet.Sheet, name: str) -> Page:
    """One sheet of an xls file."""
    markup = Markup(name)
    markup.hidden_rows = {i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden}
    markup.hidden_columns = {i + 1 for i, column in sheet.colinfo_map.items() if column.hidden}
    codes = {key: plain_format(one.format_str or "") for key, one in book.format_map.items()}
    values = [sheet.row_values(i) for i in range(sheet.nrows)]
    limit_cells(name, sum(map(len, values)))
    for i, row in enumerate(values):
        for j, kind in enumerate(sheet.row_types(i)):
            if kind == xlrd.XL_CELL_ERROR:
                row[j] = xlrd.error_text_from_code[row[j]]
            elif kind == xlrd.XL_CELL_BOOLEAN:
                row[j] = bool(row[j])
            elif kind == xlrd.XL_CELL_DATE:
                moment = xlrd.xldate_as_datetime(row[j], book.datemode)
                row[j] = moment.time() if row[j] < 1 else moment
            elif kind == xlrd.XL_CELL_NUMBER:
                style = book.xf_list[sheet.cell_xf_index(i, j)]
                markup.formats[i + 1, j + 1] = codes.get(style.format_key, "")
    return page(values, markup)


def page(values: Sequence[Sequence[object]], markup: Markup) -> Page:
    """A sheet's values and markup as cells."""
    hidden_rows, hidden_columns = frozenset(markup.hidden_rows), frozenset(markup.hidden_columns)
    return Page(cells(values, markup), hidden_rows=hidden_rows, hidden_columns=hidden_columns)


def cells(values: Sequence[Sequence[object]], markup: Markup) -> Iterator[list[Cell]]:
    """Each row's cells that are not empty."""
    valueless: dict[int, dict[int, Cell]] = {}
    for (row, column), text in (markup.errors | markup.stale).items():
        stale = (row, column) in markup.stale
        valueless.setdefault(row, {})[column] = Cell(text, row, column, stale=stale)
    for row in range(1, max(len(values), markup.height) + 1):
        entries = values[row - 1] if row <= len(values) else []
        found = {
            column: shown(value, row, column, markup.formats.get((row, column), ""))
            for column, value in enumerate(entries, 1)
            if value != ""
        }
        found |= valueless.get(row, {})
        yield [found[column] for column in sorted(found) if found[column].text]


def shown(value: object, row: int, column: int, code: str) -> Cell:
    """One value in its plain number format: 0.92 as 92%, or 7 as 007."""
    if type(value) is datetime.date:
        value = datetime.datetime.combine(value, datetime.time())
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(tidy(str(value)), row, column)
    if code == "%":
        return Cell(f"{100 * value:.15g}%", row, column, float(f"{100 * value:.15g}"))
    return Cell(f"{value:.15g}".zfill(len(code)), row, column, float(value))
