"""Items that no best parse uses, but that an unseen sentence may need.

Without shared templates, a word has only the categories that it was seen in. These items join the
lexicon when training is over, at a cost, so that the parser turns to them before it skips a word.
"""

from acqsim.ccg.charts.category_chart import Leaf
from acqsim.ccg.charts.chart import Item
from acqsim.learners.loglinear.expansion import Proposal
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.splits import splits_of
from acqsim.learners.protocol import Words

_SET_ASIDE_COST, _UNTRIED_COST = 3.0, 8.0


class Reserve:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._untried: dict[Proposal, float] = {}

    def note(self, words: Words, root: Item) -> None:
        """Take the other ways to split each pair of items that leave both their constants."""
        for node in root.nodes():
            children = () if isinstance(node.way, Leaf) else node.way[1:]
            own = [set(child.way.names) for child in children if isinstance(child.way, Leaf)]
            if len(own) < 2:
                continue
            frame, names = factor(node.category, node.meaning)
            splits = splits_of(frame, self._model.settings.constraints)
            sharing = [sum(1 << i for i, name in enumerate(names) if name in its) for its in own]
            if sharing not in (sharings := splits.sharings.tolist()):
                continue
            for halves in splits.halves(sharings.index(sharing)):
                for (half, slots), child in zip(halves, children, strict=True):
                    item = Proposal(words[slice(*child.span)], half, tuple(names[i] for i in slots))
                    score = self._model.out_of_context(words, child)
                    self._untried[item] = max(score, self._untried.get(item, score))

    def release(self) -> None:
        lexicon = self._model.lexicon
        for lexeme in lexicon:
            for template in [t for t in lexeme.pairings if t not in lexeme.templates]:
                lexeme.templates.append(template)
                lexeme.pairings[template] -= _SET_ASIDE_COST
        for item, score in self._untried.items():
            if lexicon.add(*item, 0.0):
                lexicon.rescore(*item, score - _UNTRIED_COST)
