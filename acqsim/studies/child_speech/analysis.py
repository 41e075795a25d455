"""The learners beside the people. In the tables the child and the adults are further learners."""

import logging
from collections.abc import Iterator

import pandas as pd

from acqsim.simulation.conditions import RUN, Condition, groups
from acqsim.simulation.experiment.parts import joined, labelled
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.intervals import bootstrap_mean
from acqsim.studies.child_speech import probes
from acqsim.studies.child_speech.mastery import FEWEST_PLACES, mastery, rank_correlation
from acqsim.studies.child_speech.next_utterances import LEARNER, TRIGRAM, WITHOUT_MEANING
from acqsim.studies.child_speech.people import ADULTS, CHILD
from acqsim.studies.child_speech.saying import EVEN, FOR_MORPHEMES, SEPARATOR

logger = logging.getLogger(__name__)

GROWTH, SUPPLY, AT_LENGTH = "speech_growth", "speech_supply", "speech_at_equal_length"
MASTERY, CORRELATIONS = "speech_mastery", "speech_order_correlations"
NEXT_CURVES, NEXT_SUMMARY = "next_utterance_curves", "next_utterance_summary"
TABLES = (GROWTH, SUPPLY, AT_LENGTH, MASTERY, CORRELATIONS, NEXT_CURVES, NEXT_SUMMARY)
FREQUENCY = "frequency"
KINDS = {"inflection": "inflections", "function word": "function_words"}
ORDERERS = (LEARNER, WITHOUT_MEANING, TRIGRAM)
_WHEN = ["utterance", "period", "age"]
_LENGTHS, _CLAUSES = ["utterances", "words", "morphemes"], ["clauses", "root_infinitives"]
_MOST_ADULT_INFINITIVES = 0.5
"""Above this, the language or its tags do not show which verbs are finite."""


def derive(results: Results) -> Tables:
    for notice in notices(results):
        logger.warning("%s: %s", results.record["corpus"]["name"], notice)
    morphemes, found = morphemes_of(results), dict[str, list[pd.DataFrame]]()
    shows_finite = _shows_finite_verbs(results)
    for labels, counts, places in (*_of_people(results), *_of_learners(results)):
        counts = counts if shows_finite else counts.assign(clauses=0, root_infinitives=0)
        for name, table in _of_speaker(counts, places, morphemes, labels["learner"]).items():
            found.setdefault(name, []).append(labelled(table, labels))
    tables = {name: joined(own) for name, own in found.items()}
    if MASTERY in tables and morphemes["published_rank"].notna().any():
        tables[CORRELATIONS] = _correlations(tables[MASTERY], morphemes)
    return tables | _next_utterances(results)


def notices(results: Results) -> list[str]:
    """What cannot be shown, and why."""
    learners = set(results[probes.PEOPLE_LENGTHS]["learner"])
    said, ordered = (table_or_empty(results, name) for name in (probes.SAID, probes.ORDERED))
    found = [
        f"{name} said nothing: it cannot speak, or the last period has no new meaning."
        for name in sorted(learners - set(said.get("learner", ())))
    ]
    if ordered.empty:
        found.append("After the first period, the child says nothing of three words or more.")
    else:
        able = ordered.loc[ordered[LEARNER].notna(), "learner"] if LEARNER in ordered else ()
        found += [f"{name} cannot put words in order." for name in sorted(learners - set(able))]
    if not _shows_finite_verbs(results):
        found.append("Root infinitives are not counted: few of the adults' verbs show as finite.")
    return found


def morphemes_of(results: Results) -> pd.DataFrame:
    columns = ["morpheme", "kind", "frequency", "is_main", "published_rank", "published_order"]
    table = _once(results, probes.MORPHEMES).reindex(columns=columns)
    return table.astype({"morpheme": str, "published_rank": float}).set_index("morpheme")


def _once(results: Results, name: str) -> pd.DataFrame:
    """Every run on a corpus records the same people, so the first serves."""
    table = table_or_empty(results, name)
    return next((rows for _, rows in groups(table, RUN)), table)


def _shows_finite_verbs(results: Results) -> bool:
    lengths = _once(results, probes.PEOPLE_LENGTHS)
    adults = lengths.loc[lengths["speaker"] == ADULTS, _CLAUSES].sum()
    return bool(adults["root_infinitives"] < _MOST_ADULT_INFINITIVES * adults["clauses"])


Speaker = tuple[Condition, pd.DataFrame, pd.DataFrame]
"""Its labels, its counts at each time, and its places for each morpheme at each time."""
_PLACES = ["utterance", "morpheme", "places", "supplied"]


def _of_people(results: Results) -> Iterator[Speaker]:
    places = _once(results, probes.PEOPLE_PLACES).reindex(columns=["speaker", *_PLACES])
    for labels, rows in groups(_once(results, probes.PEOPLE_LENGTHS), [*RUN, "speaker"]):
        speaker = labels.pop("speaker")
        own = places.loc[places["speaker"] == speaker, _PLACES]
        yield labels | {"learner": speaker}, rows[[*_WHEN, *_LENGTHS, *_CLAUSES]], own


def _of_learners(results: Results) -> Iterator[Speaker]:
    for labels, rows in groups(table_or_empty(results, probes.SAID), RUN):
        lengths = rows[rows["sample"] == EVEN].groupby("utterance")[_LENGTHS].sum()
        clauses = rows[rows["sample"] != FOR_MORPHEMES].groupby("utterance")[_CLAUSES].sum()
        counts = rows[_WHEN].drop_duplicates("utterance").join(lengths.join(clauses), "utterance")
        places = [
            (time, name, 1, int(column == "supplied"))
            for column in ("supplied", "omitted")
            for time, names in zip(rows["utterance"], rows[column], strict=True)
            if isinstance(names, str) and names
            for name in names.split(SEPARATOR)
        ]
        table = pd.DataFrame(places, columns=_PLACES)
        yield labels, counts, table.groupby(["utterance", "morpheme"], as_index=False).sum()


def _of_speaker(
    counts: pd.DataFrame, places: pd.DataFrame, morphemes: pd.DataFrame, speaker: str
) -> Tables:
    places = places.astype({"morpheme": str, "places": float, "supplied": float})
    places = places[places["morpheme"].isin(morphemes.index)]
    # Where places are estimated, a surplus of one morpheme must not make up for another.
    filled = places.assign(supplied=places[["supplied", "places"]].min(axis=1))
    for kind, name in KINDS.items():
        own = filled[filled["morpheme"].map(morphemes["kind"]) == kind].groupby("utterance")
        sums = own[["places", "supplied"]].sum().add_prefix(f"{name}_")
        counts = counts.join(sums, "utterance").fillna(dict.fromkeys(sums.columns, 0))
    growth = _with_rates(counts)
    supply = growth[[*_WHEN, "length_in_morphemes"]].merge(places, on="utterance")
    supply["share"] = _share(supply["supplied"], supply["places"]).clip(upper=1)
    if speaker == ADULTS:
        return {GROWTH: growth, SUPPLY: supply}
    main = supply[supply["morpheme"].map(morphemes["is_main"]) == 1]
    return {GROWTH: growth, SUPPLY: supply, AT_LENGTH: _by_length(growth), MASTERY: mastery(main)}


def _share(part: "pd.Series[float]", places: "pd.Series[float]") -> "pd.Series[float]":
    return part / places.where(places >= FEWEST_PLACES)


def _with_rates(counts: pd.DataFrame) -> pd.DataFrame:
    utterances = counts["utterances"].where(counts["utterances"] > 0)
    return counts.assign(
        length_in_words=counts["words"] / utterances,
        length_in_morphemes=counts["morphemes"] / utterances,
        root_infinitive_share=_share(counts["root_infinitives"], counts["clauses"]),
        **{n: _share(counts[f"{n}_supplied"], counts[f"{n}_places"]) for n in KINDS.values()},
    )


def _by_length(growth: pd.DataFrame) -> pd.DataFrame:
    """The times at which the mean length had the same whole number of morphemes, pooled."""
    sums = [f"{name}_{part}" for name in KINDS.values() for part in ("places", "supplied")]
    bands = growth.assign(length_from=growth["length_in_morphemes"] // 1, times=1)
    pooled = bands.groupby("length_from")[["times", *_LENGTHS, *_CLAUSES, *sums]].sum()
    return _with_rates(pooled.reset_index().astype({"length_from": int}))


def _correlations(table: pd.DataFrame, morphemes: pd.DataFrame) -> pd.DataFrame:
    ranked = morphemes.dropna(subset="published_rank")
    orders = [(labels, own.set_index("morpheme")) for labels, own in groups(table, RUN)]
    if not orders:
        return pd.DataFrame()
    by_frequency = pd.DataFrame({"rank": -ranked["frequency"], "mean_share": ranked["frequency"]})
    orders.append((orders[0][0] | {"learner": FREQUENCY}, by_frequency))
    child = table[table["learner"] == CHILD].set_index("morpheme")["rank"].reindex(ranked.index)
    rows = [
        {
            **labels,
            "morphemes": len(own.index.intersection(ranked.index)),
            "mastered": own["mastered_at"].count() if "mastered_at" in own else float("nan"),
            "with_published": rank_correlation(own["rank"], ranked["published_rank"]),
            "by_mean_share": rank_correlation(-own["mean_share"], ranked["published_rank"]),
            "with_child": rank_correlation(own["rank"], child),
        }
        for labels, own in orders
    ]
    return pd.DataFrame(rows)


def _next_utterances(results: Results) -> Tables:
    tests = {
        "parsed": (table_or_empty(results, probes.UNDERSTOOD), ["exact", "with_guessing"]),
        "ordered": (table_or_empty(results, probes.ORDERED), list(ORDERERS)),
    }
    curves: dict[tuple[object, ...], Condition] = {}
    summary: dict[tuple[object, ...], Condition] = {}
    for count, (table, measures) in tests.items():
        scores = table.assign(**table.reindex(columns=measures).astype(float))
        for rows, keys in ((curves, [*RUN, "utterance"]), (summary, RUN)):
            for labels, own in groups(scores, keys):
                row = rows.setdefault(tuple(labels.values()), labels)
                row |= {name: own[name].iloc[0] for name in _WHEN} if rows is curves else {}
                row |= {count: len(own), **{name: own[name].mean() for name in measures}}
                row |= _lead(own) if rows is summary and count == "ordered" else {}
    if not summary:
        return {}
    columns = [name for count, (_, measures) in tests.items() for name in (count, *measures)]
    return {
        NEXT_CURVES: pd.DataFrame(curves.values(), columns=[*RUN, *_WHEN, *columns]),
        NEXT_SUMMARY: pd.DataFrame(summary.values(), columns=[*RUN, *columns, *_LEAD]),
    }


_LEAD = ["lead", "lead_low", "lead_high"]


def _lead(ordered: pd.DataFrame) -> dict[str, float]:
    """The learner's share less the trigram's, with an interval from resampling the periods."""
    periods = (ordered[LEARNER] - ordered[TRIGRAM]).groupby(ordered["period"])
    return dict(zip(_LEAD, bootstrap_mean(periods.mean(), periods.size()), strict=True))
