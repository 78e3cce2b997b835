"""Writes distinct texts as Parquet. Arguments: the path, the row groups, and the rows of each."""

import sys

import pyarrow as pa
import pyarrow.parquet as pq

path, groups, rows = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
review = "The kettle arrived two days late, but it works well enough. " * 4
schema = pa.schema({"id": pa.int64(), "text": pa.string()})
with pq.ParquetWriter(path, schema) as writer:
    for start in range(0, groups * rows, rows):
        ids = range(start, start + rows)
        writer.write_table(pa.table({"id": ids, "text": [f"{n} {review}" for n in ids]}, schema))
