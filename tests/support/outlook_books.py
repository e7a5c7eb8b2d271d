"""Workbooks and zips written to the description of the ministry's, with none of the reader's own tables."""

import io
import zipfile

import openpyxl

import nenkin

LAW_FOLDER = "財政検証詳細結果等/03財政検証詳細結果/01財政見通し/"
OPTIONS_FOLDER = "オプション試算詳細結果/01財政見通し/"
RATES = ("replacement_total", "replacement_basic", "replacement_earnings")
PER_SCHEME = "income contributions state_subsidy investment_income other_income outgo benefits"
PER_SCHEME += " basic_contribution other_outgo balance reserve real_reserve reserve_ratio total_remuneration"
UNIFIED = "income national employees state_subsidy investment_income other_income outgo basic earnings"
UNIFIED += " other_outgo balance reserve real_reserve reserve_ratio total_remuneration"


def outlook(folder, last_year=2120, basis=1.0, description="人口中位"):
    """A result as an openpyxl workbook. One that stops early has no final rates."""
    result = nenkin.load(folder)
    book = openpyxl.Workbook()
    book.remove(book.active)
    if "unified" in result.tables:
        joint = result.unified
        rest = joint.income - joint.investment_income
        joint = joint.assign(national=0.02 * rest, employees=0.7 * rest, state_subsidy=0.27 * rest)
        joint = joint.assign(other_income=0.01 * rest, other_outgo=0.01 * joint.outgo)
        sheets = {"国年年金及び厚年年金": joint.assign(basic=0.5 * joint.outgo, earnings=0.49 * joint.outgo)}
    else:
        sheets = {"厚生年金": result.employees.query("scheme == 'all'"), "国民年金": result.national}
    for title, table in sheets.items():
        sheet, shift = book.create_sheet(title), int("unified" in result.tables)
        sheet["B4"] = description
        sheet["C11"], sheet["D11"], sheet["E11"] = 0.8, 0.5, 2.2
        _head(sheet, result.summary, 13 + shift, basis, whole=last_year == 2120)
        table = table.assign(balance=table.income - table.outgo, real_reserve=table.reserve * 0.9)
        table = table.merge(result.replacement, on="year").query("year <= @last_year")
        for row, year in enumerate(table.to_dict("records"), start=17 + shift):
            money = [
                year.get(line, 0) / (1 if line == "reserve_ratio" else 1e12)
                for line in (UNIFIED if shift else PER_SCHEME).split()
            ]
            rates, wage = [year[name] * basis for name in RATES], year["net_wage"] / 1e4
            cells = [year["year"], *money, None, *(100 * rate for rate in rates), wage]
            for column, value in enumerate([*cells, *(wage * rate for rate in rates)], start=2):
                sheet.cell(row, column, value)
        sheet.cell(row + 2, 2, "（注1）2024年度価格とは、賃金上昇率により換算したものである。")
    book.create_sheet("基礎年金")["B17"] = 2024
    return book


def _head(sheet, summary, column, basis, whole):
    ends = [summary["end_year_basic"], summary["end_year_earnings"]]
    for offset, (name, year) in enumerate(zip(RATES, [max(ends), *ends], strict=True)):
        sheet.cell(11, column + offset, summary[name] * basis if whole else "－")
        sheet.cell(12, column + offset, ("調整なし" if year == 2024 else year) if whole else "－")


def saved(book, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)
    return path


def zipped(path, books):
    """With CP932 names and no UTF-8 flag."""

    class Member(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):  # noqa: N802
            return self.filename.encode("cp932"), self.flag_bits

    with zipfile.ZipFile(path, "w") as archive:
        for name, book in books.items():
            book.save(content := io.BytesIO())
            archive.writestr(Member(name), content.getvalue())
    return path
