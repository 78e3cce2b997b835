"""Prints a Parquet file's types, rows and summary as JSON, as pyarrow reads them."""

import json
import sys

import pyarrow.parquet as pq

file = pq.ParquetFile(sys.argv[1])
table = file.read()
table.validate(full=True)
found = {
    "types": {field.name: str(field.type) for field in table.schema},
    "rows": table.to_pylist(),
    "groups": file.num_row_groups,
    "summary": json.loads(file.metadata.metadata[b"conch.summary"]),
}
json.dump(found, sys.stdout)
