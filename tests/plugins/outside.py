"""A user's module, with one learner, one probe and one study."""

from dataclasses import dataclass

from acqsim.extend import Entry, Learner, Lesson, Parse, Probe, State, Study, decode, encode


@dataclass(frozen=True)
class Settings:
    step: float = 1.0
    """What one hearing adds."""


class Parrot(Learner):
    defaults = Settings()

    def __init__(self, name, settings):
        super().__init__(name, settings)
        self.counts = {}

    def _learn(self, words, candidates):
        for form in candidates:
            key = words[0], form
            self.counts[key] = self.counts.get(key, 0) + self.settings.step
        return Lesson(dict.fromkeys(candidates, 1 / len(candidates)), {})

    def _parse(self, words, best):
        known = {form: n for (word, form), n in self.counts.items() if (word,) == words[:1]}
        ranking = sorted(known, key=known.get, reverse=True)[:best]
        return [Parse(form, known[form] / sum(known.values())) for form in ranking]

    def entries(self):
        return [Entry(word, "", form, n) for (word, form), n in self.counts.items()]

    def state(self):
        return State({"counts": [[w, encode(form), n] for w, _, form, n in self.entries()]}, {})

    def restore(self, state):
        self.counts = {(word, decode(form)): n for word, form, n in state.values["counts"]}


def mass(learner):
    return sum(entry.weight for entry in learner.entries())


def derive(results):
    return {"heaviest": results["weight"].groupby("seed")["value"].max().reset_index()}


STUDY = Study("weighing", needs=["accuracy"], probes={"weight": Probe(mass, 10)}, derive=derive)
