"""The corpora that can be fetched: where each is published, and the checksums of its files."""

from importlib.resources import files
from typing import NamedTuple
from urllib.parse import quote

from acqsim.support.errors import unknown

GITHUB = "https://raw.githubusercontent.com"


class Origin(NamedTuple):
    """A folder of a GitHub repository. The commit pins its content."""

    repository: str
    commit: str
    folder: str

    def address(self, server: str, file: str) -> str:
        return f"{server}/{self.repository}/{self.commit}/{self.folder}/{quote(file)}"


_ABEND = "ida-szubert/ccg_acquisition", "f5cc0dfc4d9e7b703f1b279b14198d986ad4f7e8"
_SZUBERT = "Lou1sM/CHILDES_UD2LF_2", "85004c98f8226f33fe7964d245322acee4af4c0b"
_UBL = "jimwhite/UBL", "6bea73fa49905fd234a2f790081cddccec98a0f5"
_RECOGS = "frankaging/ReCOGS", "1b6eca8ff4dca5fd2fb284a7d470998af5083beb"
ORIGINS = {
    "eve-pairs": Origin(*_ABEND, "trainFiles"),
    "adam-pairs": Origin(*_SZUBERT, "LF_files/split_adam"),
    "hagar-pairs": Origin(*_SZUBERT, "LF_files/split_hagar"),
    "childes-gold": Origin(
        "UniversalDependencies/UD_English-CHILDES",
        "1036d3e0348f4a3c867d2951ecc9228c0ca9095f",
        "not-to-release/CHILDES_gold",
    ),
    "geo880": Origin(*_UBL, "experiments"),
    "geo250": Origin(*_UBL, "experiments"),
    "cogs": Origin(*_RECOGS, "variable_free"),
    "xsl": Origin("kachergis/XSLmodels", "79f7fdbdc3786fdfd6cc5ff36d87098cf4bd9e1d", "data"),
    "scenes": Origin(
        "kachergis/XSLmodels", "79f7fdbdc3786fdfd6cc5ff36d87098cf4bd9e1d", "data-raw/data/FGT_data"
    ),
    "wordbank": Origin(
        "evaportelance/multilingual-aoa-prediction",
        "c0724bc3f22dcebafb52dd8df6c10b8d70fef0e3",
        "Analyses/data",
    ),
    "zorro": Origin(
        "phueb/Zorro", "687ba433e91a3815e8204a8fc0cf0577303b1660", "sentences/babyberta"
    ),
    "inflection": Origin(
        "sigmorphon/2022InflectionST", "e96ceb622317930741913ecf3c31604a00aa44a6", "part2"
    ),
    "wugs": Origin(
        "colincwilson/mingen", "2c97f989cb1429839a62b4d2734a29afefb46c78", "albrighthayes2003"
    ),
}


class Release(NamedTuple):
    name: str
    origin: Origin
    checksums: dict[str, str]
    """The SHA-256 of each file, by its path within the corpus."""


def release_named(name: str) -> Release:
    if name not in ORIGINS:
        raise unknown("corpus", str(name), ORIGINS)
    # As sha256sum writes them, so that `sha256sum -c` checks a copy without acqsim.
    listing = files("acqsim.corpus.downloads") / "checksums" / f"{name}.sha256"
    entries = (line.split(maxsplit=1) for line in listing.read_text("utf-8").splitlines())
    return Release(name, ORIGINS[name], {file: checksum for checksum, file in entries})
