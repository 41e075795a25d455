"""From dependency trees to typed logical forms (thesis A.1; docs/your-data/converter.md)."""

from acqsim.converter.conversion import Conversion, convert
from acqsim.converter.language import Language
from acqsim.converter.language_files import load_language, recognise_language, shipped_languages
from acqsim.converter.nodes import Rejection

__all__ = [
    "Conversion",
    "Language",
    "Rejection",
    "convert",
    "load_language",
    "recognise_language",
    "shipped_languages",
]
