"""Saves the same table and photos in many ways, into a folder that holds red.png and blue.png."""

import datetime
import decimal
import gzip
import io
import os
import sys
import tarfile
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

os.chdir(sys.argv[1])
Path("same").mkdir()
reviews = {
    "id": [1, 2, 3],
    "text": ['Café <&> "5 €" 🙂', "two\nlines, [a] \\", "007"],
    "day": [datetime.date(2024, 2, 29), None, datetime.date(1999, 12, 31)],
    "score": [1.1, -2.0, None],
}
rows = list(zip(*reviews.values(), strict=True))
table, frame, polars_frame = pa.table(reviews), pd.DataFrame(reviews), pl.DataFrame(reviews)

for codec in ["none", "snappy", "gzip", "zstd", "brotli", "lz4"]:
    pq.write_table(table, f"same/pyarrow-{codec}.parquet", compression=codec, row_group_size=2)
pq.write_table(
    table,
    "same/pyarrow-delta.parquet",
    data_page_version="2.0",
    use_dictionary=False,
    column_encoding={"id": "DELTA_BINARY_PACKED", "text": "DELTA_BYTE_ARRAY"},
)
frame.astype({"text": "category"}).to_parquet("same/pandas.parquet")
polars_frame.write_parquet("same/polars.parquet")

frame.to_excel("same/pandas-openpyxl.xlsx", engine="openpyxl", index=False)
frame.to_excel("same/pandas-offset.xlsx", engine="xlsxwriter", index=False, startrow=3)
polars_frame.write_excel("same/polars.xlsx")

book = openpyxl.Workbook()
book.epoch = CALENDAR_MAC_1904
book.active.sheet_state = "hidden"
book.active.append(["text"])
sheet = book.create_sheet("Reviews")
for row in [["Text"], [], ["ID", " Text ", "day", "score"], rows[0], [], *rows[1:]]:
    sheet.append(row)
book.active = sheet
book.save("same/openpyxl-title-1904.xlsx")

options = {"constant_memory": True, "default_date_format": "dd/mm/yy"}
with xlsxwriter.Workbook("same/xlsxwriter-inline.xlsx", options) as book:
    sheet = book.add_worksheet()
    for at, row in enumerate([list(reviews), *rows]):
        sheet.write_row(at, 0, row)
    sheet.write_rich_string(3, 1, "0", book.add_format({"bold": True}), "07")

polars_frame.write_csv("reviews.csv")
Path("same/polars.csv.gz").write_bytes(gzip.compress(Path("reviews.csv").read_bytes()))
with zipfile.ZipFile("same/workbook.zip", "w") as archive:
    archive.write("same/polars.xlsx")
with tarfile.open("same/parquet.tar.gz", "w:gz") as archive:
    archive.add("same/polars.parquet")
frame[["id", "text"]].to_json("pandas.json", orient="records", indent=8)
frame[["id", "text"]].to_json("pandas.jsonl.gz", orient="records", lines=True)
polars_frame.write_json("polars.json")

with xlsxwriter.Workbook("sheets.xlsx") as book:
    book.add_worksheet("Notes").write("A1", "Read me")
    sheet = book.add_worksheet("Q3 data")
    sheet.write_column("B1", ["body", "a\rb _x000D_", True, "=1+1", None, None, 0.1 + 0.2])
    sheet.write_formula("B5", "=NA()", None, "#N/A")
    sheet.write_formula("B6", '="x"&"y"', None, "xy")
    sheet.write("A1", "id")
    sheet.write("A2", 42, book.add_format({"num_format": "00000"}))

typed = {
    "ID": pa.array([decimal.Decimal(10**20 + 1), decimal.Decimal(7)], pa.decimal128(38, 0)),
    "Review Body": pa.array([b" as is ", None], pa.binary()),
    "price": pa.array([decimal.Decimal("-0.05"), None], pa.decimal128(9, 2)),
    "ratio": pa.array([0.1, None], pa.float32()),
    "at": [datetime.datetime(2024, 1, 2, 3, 4, 5), None],
    "tags": [["a"], []],
}
pq.write_table(pa.table(typed), "typed.parquet")
pq.write_table(table.slice(0, 0), "empty.parquet")
many = {"text": [f"{at} {'x' * 300}" for at in range(5000)]}
pq.write_table(pa.table(many), "many.parquet", row_group_size=2000, compression="zstd")

# Small files that are large once decompressed.
large = pd.DataFrame({"text": [f"{at} {'x' * 30_000}" for at in range(100)]})
large.to_parquet("large.parquet", compression="zstd")
large.to_excel("large.xlsx", index=False)
repeated = pd.DataFrame({"text": ["x" * 30_000] * 400})
repeated.to_parquet("repeated.parquet")
repeated.to_excel("repeated.xlsx", engine="xlsxwriter", index=False)

photos = {name: Path(name).read_bytes() for name in ["red.png", "blue.png"]}
images = [{"bytes": data, "path": name} for name, data in photos.items()]
dataset = {"image": [*images, {"bytes": None, "path": "far.png"}], "label": [0, 1, 2]}
pq.write_table(pa.table(dataset), "hugging-face.parquet")
pl.DataFrame({"id": list(photos), "png": list(photos.values())}).write_parquet("bytes.parquet")
for name, layout in [("pax", tarfile.PAX_FORMAT), ("ustar", tarfile.USTAR_FORMAT)]:
    with tarfile.open(f"{name}.tar", "w", format=layout) as archive:
        for path, data in {**photos, "._red.png": b"resource fork"}.items():
            info = tarfile.TarInfo(path)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
