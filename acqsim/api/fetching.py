"""Fetching a published corpus."""

from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.downloads.catalogue import release_named
from acqsim.corpus.downloads.credits import credit_for
from acqsim.corpus.downloads.placing import missing_files, place
from acqsim.support.arguments import checked
from acqsim.support.console import progress_bar
from acqsim.support.files import check_writable_folder


class Fetched(NamedTuple):
    folder: Path
    files: int
    credit: str
    """Whom to cite."""


@checked
def fetch(
    name: str, out: str | Path | None = None, *, mirror: str | None = None, progress: bool = False
) -> Fetched:
    """Download a corpus into the folder `out`, by default corpora/NAME, checking every file.

    `mirror`, or else ACQSIM_MIRROR, names a server to ask instead of GitHub. Downloads are kept
    in the user's cache folder, or in ACQSIM_CACHE, and are not repeated.

    The result has the `folder`, the number of `files`, and a `credit` that says whom to cite.

    >>> fetched = acqsim.fetch("eve-pairs")
    >>> fetched.folder.as_posix(), fetched.files
    ('corpora/eve-pairs', 20)
    """
    from acqsim.corpus.downloads.cache import cached_file, choose_server  # pooch is slow to import
    from acqsim.corpus.downloads.connection import Connection

    release = release_named(name)
    server = choose_server(mirror)
    folder = Path("corpora", name) if out is None else Path(out)
    if missing := missing_files(release, folder):
        check_writable_folder(folder)
        copies = {}
        with (
            Connection() as link,
            progress_bar(f"Fetching {name}", len(missing), progress) as advance,
        ):
            for file in missing:
                copies[file] = cached_file(release, file, server, link)
                advance(1)
        place(copies, folder)
    return Fetched(folder, len(release.checksums), credit_for(name))
