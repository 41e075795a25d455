"""The one reader of users' tables, as spreadsheets, R and scripts in any locale save them.

>>> from acqsim.corpus.sources import Text
>>> text = Text("n.csv", "n.csv", b"My norms\\n\\nWord;Age\\nduck;18,5\\n")
>>> [(r["word"], r.number("aoa")) for r in read_table(text, [Column("word"), Column("aoa age")])]
[('duck', 18.5)]
"""

from acqsim.corpus.tables.reading import is_table, read_table, rows_of_records
from acqsim.corpus.tables.rows import Column, Row

__all__ = ["Column", "Row", "is_table", "read_table", "rows_of_records"]
