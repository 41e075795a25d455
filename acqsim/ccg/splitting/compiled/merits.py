"""The merit of a split in the beam search: its contiguity times the familiarity of its cut."""

from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import mix, place_of
from acqsim.ccg.splitting.compiled.contiguity import all_of, contiguity, fill_shares
from acqsim.ccg.splitting.compiled.tables import RULE, Catalogue, Store
from acqsim.ccg.splitting.compiled.tokens import is_slot, number_of

_FITS_KEPT = 2048
"""A power of two."""


class Familiarity(NamedTuple):
    """How readily a cut is made: the pseudocounts of its rules in all directions, to a power."""

    keys: Integers
    counts: Floats
    """With `keys`, a hash table of counts, which are to be multiplied by `scale`."""
    scale: float
    rule_keys: Integers
    rule_bases: Floats
    """For each rule of the inventory, its key in the table and its base probability."""
    concentration: float
    power: float


class Merits(NamedTuple):
    """What one search has worked out. Many of its splits divide the same constants alike."""

    words: int
    inside: Floats
    outside: Floats
    """As from contiguity.fill_shares."""
    codes: Integers
    """A random number for each slot. Their sum stands for a set of occurrences."""
    fit_keys: Integers
    fits: Floats
    """The latest contiguity whose key fell at each place."""
    familiar: Floats
    """For each cut."""
    tables: Floats
    tallies: Integers
    """How often each slot occurs in the form, the place in hand, its functor and its argument."""


@kernel
def fresh_merits(alignment: Floats, cuts: int) -> Merits:
    slots, words = alignment.shape
    spans = words * (words + 1) // 2
    inside, outside = np.empty((slots, spans)), np.empty((slots, spans))
    fill_shares(alignment, inside, outside)
    codes = np.empty(slots, np.int64)
    for slot in range(slots):
        # The shift leaves room for the sums.
        codes[slot] = mix(mix(slots, slot), slot) >> 8
    fit_keys, fits = np.zeros(_FITS_KEPT, np.int64), np.empty(_FITS_KEPT)
    tables, tallies = np.empty((3, spans)), np.empty((4, slots), np.int64)
    return Merits(words, inside, outside, codes, fit_keys, fits, np.zeros(cuts), tables, tallies)


@inner
def count_occurrences(store: Store, part: int, slots: Indices, tally: Integers) -> None:
    """How often each slot of the whole shape occurs in a part that these `slots` fill."""
    shell = store.shells[store.parts[part].shell]
    for slot in range(len(tally)):
        tally[slot] = 0
    for token in store.tokens[shell.start : shell.end]:
        if is_slot(token):
            tally[slots[number_of(token)]] += 1


@inner
def weigh(
    catalogue: Catalogue,
    store: Store,
    part: int,
    slots: Indices,
    familiarity: Familiarity,
    merits: Merits,
    found: Floats,
) -> float:
    """Fill `found` with the merit of each proposal of a part, and give their sum."""
    tables, tallies, codes = merits.tables, merits.tallies, merits.codes
    whole, own, functor, argument = tallies[0], tallies[1], tallies[2], tallies[3]
    count_occurrences(store, part, slots, own)
    own_code = 0
    for slot in range(len(own)):
        functor[slot] = whole[slot] - own[slot]
        own_code += own[slot] * codes[slot]
    all_of(merits.outside, functor, tables[0])
    first, total, fit, weighed = store.parts[part].first_proposal, 0.0, 0.0, -1
    for i in range(len(found)):
        proposal = store.proposals[first + i]
        found[i] = 0.0
        if proposal.is_empty:
            continue
        if proposal.first_taken != weighed:
            weighed, taken_code = proposal.first_taken, 0
            for taken in range(proposal.first_taken, proposal.last_taken):
                taken_code += codes[slots[store.slots[taken]]]
            left_code = own_code - proposal.copies * taken_code
            # Contiguity is the same whichever child is the functor.
            key = mix(mix(own_code, min(left_code, taken_code)), max(left_code, taken_code))
            kept = key & _FITS_KEPT - 1
            if merits.fit_keys[kept] != key:
                for slot in range(len(own)):
                    functor[slot], argument[slot] = own[slot], 0
                for taken in range(proposal.first_taken, proposal.last_taken):
                    functor[slots[store.slots[taken]]] -= proposal.copies
                    argument[slots[store.slots[taken]]] += 1
                all_of(merits.inside, functor, tables[1])
                all_of(merits.inside, argument, tables[2])
                merits.fit_keys[kept] = key
                merits.fits[kept] = contiguity(merits.words, tables[0], tables[1], tables[2])
            fit = merits.fits[kept]
        cut = catalogue.ways[proposal.way].cut
        if not merits.familiar[cut]:
            merits.familiar[cut] = _familiar(catalogue.cuts[cut], catalogue.orderings, familiarity)
        found[i] = fit * merits.familiar[cut]
        total += found[i]
    return total


@inner
def _familiar(cut: Any, orderings: Indices, familiarity: Familiarity) -> float:
    count = base = 0.0
    for row in range(cut.first_ordering, cut.last_ordering):
        rule = orderings[row, RULE]
        count += familiarity.counts[place_of(familiarity.keys, familiarity.rule_keys[rule])]
        base += familiarity.rule_bases[rule]
    return float(
        (count * familiarity.scale + familiarity.concentration * base) ** familiarity.power
    )
