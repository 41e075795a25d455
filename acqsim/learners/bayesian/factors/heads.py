"""P(head | frame), which backs off to P(class | frame) P(head | class)."""

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import HeadFactor, Host
from acqsim.learners.bayesian.store.base import power
from acqsim.learners.bayesian.store.keys import ItemKeys

_CLASS_BASE = 0.1


class Heads(HeadFactor):
    needs = {"shells": True}
    reads = ("head_concentration", "class_concentration", "member_concentration", "constant_count")
    outlasts_reset = ("member",)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._head = self.counts("head", self.settings.head_concentration)
        self._class = self.counts("class", self.settings.class_concentration)
        self._member = self.counts("member", self.settings.member_concentration)

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        has_head, estimate = items.constants > 0, self.estimate[use]
        class_base = power(_CLASS_BASE, has_head)
        member_base = power(1 / self.settings.constant_count, has_head)
        word_class = self._class.weights(items.frame, items.word_class, class_base, estimate)
        member = self._member.weights(items.word_class, items.head, member_base, estimate)
        return self._head.weights(items.frame, items.head, word_class * member, estimate)

    def observe(self, items: ItemKeys, counts: Floats, gain: float) -> None:
        self._head.observe(items.frame, items.head, counts, gain)
        self._class.observe(items.frame, items.word_class, counts, gain)
        self._member.observe(items.word_class, items.head, counts, gain)
