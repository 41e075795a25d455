"""What `run` and `experiment` print when they end."""

from acqsim.report.sweep_page import sweep_brief
from acqsim.simulation.results import Results
from acqsim.studies import STUDIES
from acqsim.support.console import print_table, printable


def print_main_result(results: Results) -> None:
    corpus = results.record["corpus"]
    if about := results.record.get("experiment"):
        kind = f"the generated corpus {corpus['name']!r}" if corpus["generated"] else corpus["name"]
        print(printable(f"{about['title']}: {about['runs']} runs on {kind}"))
        for swept in (sweep := sweep_brief(results)):
            print_table(swept.table, swept.title, swept.shares)
        for study in [STUDIES[each] for each in about["analyses"] if not sweep]:
            if study.brief and (shown := study.brief(results)):
                print_table(shown.table, shown.title, shown.shares)
    else:
        kind = "Generated corpus" if corpus["generated"] else "Corpus"
        title = printable(f"{kind}: {corpus['name']}, {corpus['pairs']:,} pairs")
        print_table(results.summary(), title, shares=("exact", "with_guessing"))
