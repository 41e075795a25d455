"""The one reader of users' tables, as spreadsheets, R and scripts in any locale save them.

- Separators: Commas, semicolons, tabs and bars are read, and so is a table in Markdown.
- JSON: An object on each line, or one list of objects, is a table whose keys are the columns.
- The header: Columns may come in any order, and unknown ones are passed over. Letter case, spaces
  and punctuation in a name do not matter. A title may stand above the header.
- No header: ATIS tables, COGS tables and tables of inflections need none. A title or a further
  column is then passed over with a warning.
- Quotes: A cell in double quotes may hold separators, line breaks and doubled quotes. A quote that
  is never closed, or that would swallow whole rows, is an error with its line.
- A row with more or fewer cells than the header: It is an error with its line. Empty cells beyond
  the last column do not count.
- Numbers: A comma is a decimal comma, and thousands have no separator. An empty cell, `NA`, `N/A`,
  `NaN`, `None` and `null` are missing values.
- Empty rows, `//` lines, a repeated header: They are passed over.
- A last row called `Total` or `Mean`: It is passed over with a warning if it holds the sum or the
  mean of a column.
- A workbook, such as `.xlsx`: It is refused. Save it as CSV.

>>> from acqsim.corpus.sources import Text
>>> text = Text("n.csv", "n.csv", b"My norms\\n\\nWord;Age\\nduck;18,5\\n")
>>> [(r["word"], r.number("aoa")) for r in read_table(text, [Column("word"), Column("aoa age")])]
[('duck', 18.5)]
"""

from acqsim.corpus.tables.reading import is_table, read_table, rows_of_records
from acqsim.corpus.tables.rows import Column, Row

__all__ = ["Column", "Row", "is_table", "read_table", "rows_of_records"]
