"""Limits on input, far above what real corpora hold. docs/formats.md lists them."""

MAX_LINE_CHARACTERS = 100_000
MAX_FORM_DEPTH = 60
MAX_FORM_SYMBOLS = 1_000
MAX_FILE_BYTES = 256 * 2**20
MAX_UNPACKED_ZIP_BYTES = 2**30
MAX_PARSED_WORDS = 60
MAX_CONVERTED_TOKENS = 60
