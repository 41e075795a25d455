"""A tagger's analyses, kept on disk by the tagger and the text. Losing them costs only time."""

import json
import logging
import sqlite3
from collections.abc import Sequence
from contextlib import closing

from acqsim.corpus.tagging.sentences import Row, Tagger

logger = logging.getLogger(__name__)
ANALYSES_FORMAT = 1
_SECONDS_TO_WAIT = 60


class Analyses:
    def __init__(self, tagger: Tagger) -> None:
        from acqsim.corpus.downloads.cache import cache_folder  # pooch is slow to import

        self._tagger, self._is_usable = tagger, True
        self._path = cache_folder() / f"analyses-{ANALYSES_FORMAT}" / f"{tagger.digest}.sqlite"

    def of(self, texts: Sequence[str]) -> dict[str, list[Row]]:
        found = self._exchange(texts, {})
        if new := [text for text in dict.fromkeys(texts) if text not in found]:
            made = dict(zip(new, self._tagger.analyse(new), strict=True))
            self._exchange((), made)
            found |= made
        return found

    def _exchange(self, wanted: Sequence[str], given: dict[str, list[Row]]) -> dict[str, list[Row]]:
        if not self._is_usable:
            return {}
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self._path, _SECONDS_TO_WAIT)) as store, store:
                store.execute("CREATE TABLE IF NOT EXISTS trees (text TEXT PRIMARY KEY, rows TEXT)")
                rows = [(text, json.dumps(tree)) for text, tree in given.items()]
                store.executemany("INSERT OR REPLACE INTO trees VALUES (?, ?)", rows)
                query = "SELECT text, rows FROM trees WHERE text = ?"
                kept = [row for text in wanted for row in store.execute(query, (text,))]
                return {text: json.loads(tree) for text, tree in kept}
        except (OSError, ValueError, sqlite3.Error) as error:
            self._is_usable = False
            logger.warning(
                "analyses are not cached, since %s cannot be used: %s", self._path, error
            )
            return {}
