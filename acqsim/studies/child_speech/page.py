"""The report of the study of the child's speech."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import seeds_counted, without_usual
from acqsim.simulation.conditions import RUN, groups
from acqsim.simulation.experiment.parts import each_part, joined, labelled
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.child_speech import analysis, figures
from acqsim.studies.child_speech.mastery import CRITERION, FEWEST_PLACES, SUCCESSIVE
from acqsim.studies.child_speech.next_utterances import FEWEST_WORDS, SAMPLE, UNAIDED_EVERY
from acqsim.studies.child_speech.people import ADULTS
from acqsim.studies.child_speech.probes import SAID
from acqsim.studies.child_speech.saying import EVEN, EVEN_SAMPLE
from acqsim.studies.child_speech.timeline import spread

_LENGTH = (
    f"A learner says up to {EVEN_SAMPLE} meanings from the adults' last period, none of which it "
    "has heard, so they are longer than the adults' usual ones. It is measured before each period, "
    "and the people during it. One table, made from the transcripts' tags, counts everybody's "
    "morphemes. A clitic is a word, and a gap is not. Utterances that are partly unintelligible, "
    "or only a word like yeah, are left out."
)
_PLACES = (
    "A learner's places are those where the adult used the morpheme, if the learner said the word "
    "that it goes with. The child's places are an estimate: the uses to be expected from an adult "
    "who said the same stems in the same order. A child who talks of other things than adults do "
    "will seem to omit more, or less, than it does. The adults' line shows the estimate for "
    f"speakers who omit nothing. A point needs {FEWEST_PLACES} places."
)
_INFINITIVES = (
    "A root infinitive is an utterance with a verb but no finite one, among those that can show "
    "it. The adults' rate is that of fragments and of misread words."
)
_NEXT = (
    f"Before each period but the first, each test takes up to {SAMPLE} of the child's utterances "
    "in it. Understanding is tested on those that have a meaning. Ordering is tested on those of "
    f"{FEWEST_WORDS} words or more, and only the child's very order is right. The learner is given "
    "the child's meaning, where there is one, and the trigram is not. One utterance in "
    f"{UNAIDED_EVERY} is also ordered with no meaning."
)
_SUPPLIED = {
    "inflections": "inflections",
    "function_words": "function words",
    "root_infinitive_share": "root infinitives",
}
_NEXT_SHARES = {
    "exact": "understood",
    "with_meaning": "ordered",
    "without_meaning": "ordered with no meaning",
    "trigram": "ordered by the trigram",
    "lead": "lead",
    "lead_low": "lead, low end",
    "lead_high": "lead, high end",
}
_EXAMPLES, _EXAMPLE_TIMES = 8, 4


def _shown(table: pd.DataFrame, columns: dict[str, str]) -> pd.DataFrame:
    constant = [name for name in ("candidates", "seed") if table[name].nunique() == 1]
    own = without_usual(table.reindex(columns=[*RUN, *columns]).drop(columns=constant))
    return own.rename(columns=columns | {"learner": "speaker"})


def _summary(results: Results) -> pd.DataFrame:
    growth = results[analysis.GROWTH]
    table = growth[growth["learner"] != ADULTS].drop_duplicates(RUN, keep="last")
    for name in (analysis.CORRELATIONS, analysis.NEXT_SUMMARY):
        if not (more := table_or_empty(results, name)).empty:
            rest = more.drop(columns=["morphemes"], errors="ignore")
            table = table.merge(rest, on=RUN, how="left")
            table = joined([table, rest[~rest["learner"].isin(table["learner"])]])
    columns = {"length_in_morphemes": "last length", "with_published": "rank correlation"}
    columns |= {"exact": "understood", "with_meaning": "ordered", "trigram": "trigram"}
    return _shown(table, columns)


def brief(results: Results) -> TableSection:
    table = joined([labelled(_summary(own), labels) for labels, own in each_part(results)])
    table = table.dropna(axis=1, how="all")
    shares = [name for name in ("understood", "ordered", "trigram") if name in table]
    return TableSection("Each speaker in brief", "", table, shares)


def sections(results: Results) -> list[Section]:
    growth = results[analysis.GROWTH]
    seeds = f"{seeds_counted(growth)} Each run is drawn."
    found: list[Section] = []
    if missing := " ".join(analysis.notices(results)):
        found.append(TableSection("What is not shown", missing, pd.DataFrame()))
    found += [
        FigureSection(
            "The length of utterances",
            f"{_LENGTH} {seeds}",
            "speech_length",
            partial(figures.length_figure, growth),
        ),
        FigureSection(
            "Inflections, function words and root infinitives",
            f"{_PLACES} {_INFINITIVES} {seeds}",
            "speech_supplied",
            partial(figures.shares_figure, growth),
        ),
        *_at_equal_length(results),
        *_morphemes(results, seeds),
        *_next_utterances(results, seeds),
        *_examples(results),
    ]
    return found


def _at_equal_length(results: Results) -> Iterator[Section]:
    if (table := table_or_empty(results, analysis.AT_LENGTH)).empty:
        return
    table = table.sort_values("length_from", kind="stable")
    table = table.assign(band=[f"{low} to {low + 1}" for low in table["length_from"]])
    yield TableSection(
        "At equal length of utterance",
        "Transcripts hold little of what a child hears, so equal ages are not equal experience. "
        "A row pools the times at which the speaker's mean length was in one band.",
        _shown(table, {"band": "morphemes", "times": "times", **_SUPPLIED}),
        list(_SUPPLIED.values()),
    )


def _morphemes(results: Results, seeds: str) -> Iterator[Section]:
    morphemes, supply = analysis.morphemes_of(results), table_or_empty(results, analysis.SUPPLY)
    if supply.empty:
        return
    main = list(morphemes.index[morphemes["is_main"] == 1])
    if main:
        yield FigureSection(
            "Each morpheme",
            f"A mark is one speaker at one time. {seeds}",
            "speech_morphemes",
            partial(figures.morphemes_figure, supply, main),
        )
    criterion = (
        f"A morpheme is mastered at the first of {SUCCESSIVE} successive times at which it is "
        f"supplied in {CRITERION:.0%} of its places. Ties, and those never mastered, are ranked "
        "by their mean share."
    )
    if not (table := table_or_empty(results, analysis.CORRELATIONS)).empty:
        order = morphemes["published_order"].dropna().astype(str).max() or "the published order"
        columns = {"morphemes": "morphemes", "mastered": "mastered"}
        columns |= {"with_published": "by mastery", "by_mean_share": "by mean share"}
        yield TableSection(
            f"Rank correlations with {order if isinstance(order, str) else 'the published order'}",
            f"{criterion} Frequency ranks them by the adults' uses. The last column compares "
            "each order of mastery with this child's.",
            _shown(table.astype({"mastered": "Int64"}), columns | {"with_child": "with the child"}),
        )
    if not (table := table_or_empty(results, analysis.MASTERY)).empty:
        ranks = table["morpheme"].astype(str).map(morphemes["published_rank"])
        table = table.assign(published=ranks).sort_values([*RUN, "rank"])
        columns = {"morpheme": "morpheme", "rank": "rank", "published": "published rank"}
        columns |= {"mastered_at": "mastered after", "mean_share": "mean share"}
        shown = _shown(table, columns).dropna(axis=1, how="all")
        yield TableSection("The order of mastery", criterion, shown, ["mean share"], folded=True)
    last = supply[supply["learner"] != ADULTS].drop_duplicates([*RUN, "morpheme"], keep="last")
    columns = {"morpheme": "morpheme", "places": "places", "supplied": "uses", "share": "supplied"}
    yield TableSection(
        "Each inflection and function word, at the end",
        "The language's own morphemes, and the commonest of the others.",
        _shown(last.sort_values("morpheme", kind="stable").round({"places": 0}), columns),
        ["supplied"],
        folded=True,
    )


def _next_utterances(results: Results, seeds: str) -> Iterator[Section]:
    if (summary := table_or_empty(results, analysis.NEXT_SUMMARY)).empty:
        return
    yield FigureSection(
        "The child's next utterances",
        f"{_NEXT} {seeds}",
        "speech_next",
        partial(figures.next_figure, results[analysis.NEXT_CURVES]),
    )
    yield TableSection(
        "The child's next utterances, over all periods",
        "The lead is the learner's share of right orders less the trigram's. Its 95% interval "
        "comes from resampling the periods.",
        _shown(summary, {"parsed": "parses", "ordered": "bags", **_NEXT_SHARES}),
        list(_NEXT_SHARES.values()),
    )


def _examples(results: Results) -> Iterator[Section]:
    if (said := table_or_empty(results, SAID)).empty:
        return
    rows = []
    for _, own in groups(said[said["sample"] == EVEN], RUN):
        times = sorted(set(own["utterance"]))
        own = own[own["utterance"].isin([*spread(times[1:], _EXAMPLE_TIMES - 1), times[-1]])]
        chosen = spread(list(dict.fromkeys(own["adult"])), _EXAMPLES)
        rows += [own[own["adult"] == sentence] for sentence in chosen]
    table = _shown(joined(rows), {"adult": "adult", "utterance": "heard", "said": "said"})
    caption = f"A few of the meanings, at a few of the times. {SAID}.csv has them all."
    yield TableSection("What the learners say", caption, table, folded=True)
