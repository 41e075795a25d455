"""From dependency trees to typed logical forms (thesis A.1). docs/converter.md has examples."""

from acqsim.converter.conversion import Conversion, convert
from acqsim.converter.nodes import Rejection

__all__ = ["Conversion", "Rejection", "convert"]
