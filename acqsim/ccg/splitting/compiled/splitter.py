"""The compiled twin of `logical_splits`, for terms that are arrays of tokens.

`propose` lists the splits of a part, and `build` makes the children of one of them.
"""

from typing import Any, NamedTuple

from acqsim.ccg.kernels.arrays import Integers, inner, kernel, wide
from acqsim.ccg.kernels.hashing import look_up, mix, mix_all, setdefault
from acqsim.ccg.splitting.compiled.packing import ENTITY_TYPE, NO_ROLE
from acqsim.ccg.splitting.compiled.sites import (
    Site,
    count_slots,
    extract,
    is_closed,
    next_site,
    replace,
)
from acqsim.ccg.splitting.compiled.tables import NO_WAY, Catalogue, Store, has_room
from acqsim.ccg.splitting.compiled.tokens import (
    APPLY,
    CLOSE,
    LAMBDA,
    NUMBERS,
    VARIABLE,
    Outline,
    close_up,
    copy,
    is_constant,
    is_junction,
    is_slot,
    kind_of,
    name_of,
    number_of,
    outline,
    renamed,
    role_of,
    token_of,
    type_of,
)
from acqsim.ccg.splitting.splits import HOLE

PLAIN, WITH_HOLE, EMPTY_WORD = range(3)
"""The kinds of opening. That of an empty word has the whole body, with every leading variable."""
INNER_LEVEL = -1
"""In the description of an opening, the level of a variable that no leading lambda binds."""
_HOLE_NAME, _NEW_NAME, _LOCAL_NAMES = NUMBERS, NUMBERS + 1, NUMBERS + 2
_SHELL_SALT, _PART_SALT, _OPENING_SALT = 1, 2, 3
WORKSPACE_ROWS = 13
(
    _WHOLE,
    _PART,
    _CHILD,
    _ARGUMENT,
    _KEPT,
    _VARIABLES,
    _SPARE,
) = 0, 3, 6, 9, 10, 11, 12
"""Rows of the workspace. The first three are outlines, which take three rows each."""


class Splitter(NamedTuple):
    catalogue: Catalogue
    store: Store
    workspace: Integers


@inner
def _outline_at(workspace: Integers, row: int) -> Outline:
    return Outline(workspace[row], workspace[row + 1], workspace[row + 2])


@inner
def _has_room(store: Store, workspace: Integers, tokens: int) -> bool:
    if tokens > workspace.shape[1]:
        store.used[0].stopped = True
    return has_room(store, tokens) and tokens <= workspace.shape[1]


@kernel
def enter(store: Store, skeleton: int, tokens: Integers) -> int:
    """The number of the part with this shell. The store must have room for it."""
    return _intern(store, skeleton, tokens)


@inner
def _intern(store: Store, skeleton: int, tokens: Integers) -> int:
    used = store.used[0]
    number = setdefault(store.numbers, mix_all(_SHELL_SALT, tokens), used.shells)
    if number == used.shells:
        shell = store.shells[number]
        shell.start = used.tokens
        shell.end = used.tokens = copy(tokens, 0, len(tokens), store.tokens, wide(used.tokens))
        used.shells += 1
        for i in range(len(tokens)):
            shell.symbols += kind_of(tokens[i]) not in (APPLY, LAMBDA, CLOSE)
            if is_slot(tokens[i]):
                shell.slots = max(shell.slots, number_of(tokens[i]) + 1)
                shell.constants += 1
            elif is_junction(tokens[i]):
                shell.widest = max(shell.widest, _width(tokens, i))
    part: int = setdefault(store.numbers, mix(mix(_PART_SALT, number), skeleton), used.parts)
    if part == used.parts:
        store.parts[part].skeleton, store.parts[part].shell = skeleton, number
        used.parts += 1
    return part


@inner
def _width(tokens: Integers, junction: int) -> int:
    i, width, opened = junction + 1, 0, 0
    while opened or tokens[i] != CLOSE:
        width += not opened
        if tokens[i] == CLOSE:
            opened -= 1
        elif not is_constant(tokens[i]) and kind_of(tokens[i]) != VARIABLE:
            opened += 1
        i += 1
    return width


@inner
def _load(store: Store, part: int, whole: Outline) -> int:
    """Outline the part's shell, and give the start of its body."""
    shell = store.shells[store.parts[part].shell]
    outline(whole, copy(store.tokens, wide(shell.start), wide(shell.end), whole.tokens, 0), 0)
    body = 0
    while kind_of(whole.tokens[body]) == LAMBDA:
        body += 1
    return body


@inner
def propose(splitter: Splitter, number: int, max_conjuncts: int) -> bool:
    """List the splits of a part. False if it had to stop."""
    catalogue, store, workspace = splitter
    part, used, limits = store.parts[number], store.used[0], catalogue.limits
    shell = store.shells[part.shell]
    if not _has_room(store, workspace, 2 * (shell.end - shell.start) + 8):
        return False
    whole, inside = _outline_at(workspace, _WHOLE), _outline_at(workspace, _PART)
    body = _load(store, number, whole)
    first, first_slot, is_complete = used.proposals, used.slots, True
    is_question = catalogue.skeletons[part.skeleton].binds_question

    site = Site(body if shell.constants else -1, 0, 1)
    kept, kind = Site(-1, 0, 0), EMPTY_WORD
    while site.start >= 0:
        is_body = site.start == body and not site.members
        if kind != PLAIN or is_question or not is_body:
            is_complete &= _propose_at(splitter, number, body, site, kept, kind)
        if kind == EMPTY_WORD:
            kind = PLAIN
            continue
        if is_body and is_question and limits.gaps:
            break
        if limits.substitution:
            if kind == PLAIN:
                outline(inside, extract(whole, site, inside.tokens), whole.depths[site.start])
                kept = Site(0, 0, 1)
            kept = _next_kept(
                inside, kept, max_conjuncts, limits.across_the_board, workspace[_KEPT]
            )
        kind = PLAIN if kept.start < 0 else WITH_HOLE
        if kind == PLAIN:
            site = next_site(whole, body, site, max_conjuncts, limits.across_the_board)
    if is_complete:
        part.first_proposal, part.last_proposal = first, used.proposals
        part.max_conjuncts = max_conjuncts
    elif has_room(store, 2 * (shell.end - shell.start) + 8):
        used.proposals, used.slots = first, first_slot
    return is_complete


@inner
def _next_kept(part: Outline, kept: Site, most: int, islands: bool, spare: Integers) -> Site:
    """The next site that is a closed entity."""
    while True:
        kept = next_site(part, 0, kept, most, islands)
        if kept.start < 0:
            return kept
        length = extract(part, kept, spare)
        if type_of(spare[0]) == ENTITY_TYPE and is_closed(
            spare, 0, length, part.depths[kept.start]
        ):
            return kept


@inner
def _cut_out(workspace: Integers, site: Site, kept: Site) -> int:
    """Put the body of the argument in its row, and give its length. Outline the whole first."""
    whole, inside = _outline_at(workspace, _WHOLE), _outline_at(workspace, _PART)
    if kept.start < 0:
        return extract(whole, site, workspace[_ARGUMENT])
    outline(inside, extract(whole, site, inside.tokens), whole.depths[site.start])
    hole = workspace[_SPARE, :1]
    hole[0] = token_of(VARIABLE, ENTITY_TYPE, 0, NO_ROLE, _HOLE_NAME)
    return replace(inside, 0, kept, hole, workspace[_ARGUMENT], 0)


@inner
def _free_variables(workspace: Integers, length: int, site: Site, is_empty_word: bool) -> int:
    """Put in its row a lambda for each free variable of the argument, and count them."""
    argument, variables = workspace[_ARGUMENT], workspace[_VARIABLES]
    depth = workspace[_WHOLE + 2, site.start]
    if is_empty_word:
        return copy(workspace[_WHOLE], 0, depth, variables, 0)
    count = 0
    for level in range(depth):
        for i in range(length):
            if kind_of(argument[i]) == VARIABLE and name_of(argument[i]) == level:
                variables[count] = token_of(LAMBDA, type_of(argument[i]), 0, NO_ROLE, level)
                count += 1
                break
    return count


@inner
def _propose_at(
    splitter: Splitter, part: int, body: int, site: Site, kept: Site, kind: int
) -> bool:
    catalogue, store, workspace = splitter
    used, whole = store.used[0], workspace[_WHOLE, : workspace[_WHOLE + 1, 0]]
    argument = workspace[_ARGUMENT, : _cut_out(workspace, site, kept)]
    taken = count_slots(argument, 0, len(argument))
    if kind == WITH_HOLE and not taken:
        return True
    is_empty = site.copies * taken == store.shells[store.parts[part].shell].constants
    if is_empty:
        # A functor without constants must do something: bind a question, join, or shift type.
        keeps_symbols = site.members != 0 or _symbols(whole) > site.copies * _symbols(argument)
        if not catalogue.limits.empty_words or not (site.start == body or keeps_symbols):
            return True

    opening = workspace[_SPARE]
    count = _free_variables(workspace, len(argument), site, kind == EMPTY_WORD)
    opening[0], opening[1] = store.parts[part].skeleton, kind
    opening[2], opening[3], opening[4] = type_of(argument[0]), _shared_role(argument), 0
    for i in range(count):
        level = name_of(workspace[_VARIABLES, i])
        opening[5 + 2 * i] = level if level < body else INNER_LEVEL
        opening[6 + 2 * i] = type_of(workspace[_VARIABLES, i])
        if level == opening[4] < body and _uses(whole, level) == _uses(argument, level):
            opening[4] += 1
    way = _first_way(catalogue, store, opening[: 5 + 2 * count])
    if way < 0:
        return bool(way == NO_WAY)

    if not has_room(store, len(whole)):
        return False
    first_taken = used.slots
    for i in range(len(argument)):
        if is_slot(argument[i]):
            store.slots[used.slots] = number_of(argument[i])
            used.slots += 1
    while True:
        if used.proposals == len(store.proposals):
            used.stopped = True
            return False
        proposal = store.proposals[used.proposals]
        used.proposals += 1
        proposal.way, proposal.is_empty, proposal.functor = way, is_empty, -1
        proposal.site, proposal.members, proposal.copies = site
        proposal.kept, proposal.kept_members, proposal.kept_copies = kept
        proposal.first_taken, proposal.last_taken = first_taken, used.slots
        if catalogue.ways[way].is_last:
            return True
        way += 1


@inner
def _symbols(tokens: Integers) -> int:
    count = 0
    for i in range(len(tokens)):
        count += is_junction(tokens[i]) or is_constant(tokens[i])
    return count


@inner
def _uses(tokens: Integers, level: int) -> int:
    count = 0
    for i in range(len(tokens)):
        count += kind_of(tokens[i]) == VARIABLE and name_of(tokens[i]) == level
    return count


@inner
def _shared_role(tokens: Integers) -> int:
    """naming.shared_role."""
    is_joined = is_junction(tokens[0])
    shared, opened = -1, 0
    for i in range(int(is_joined), len(tokens) - is_joined):
        if not opened:
            role = role_of(tokens[i + 1]) if kind_of(tokens[i]) == APPLY else NO_ROLE
            if shared not in (-1, role):
                return NO_ROLE
            shared = role
        if tokens[i] == CLOSE:
            opened -= 1
        elif not is_constant(tokens[i]) and kind_of(tokens[i]) != VARIABLE:
            opened += 1
    return shared


@inner
def _first_way(catalogue: Catalogue, store: Store, opening: Integers) -> Any:
    """Or NO_WAY, or -1 if Python has yet to work the opening out."""
    used, key = store.used[0], mix_all(_OPENING_SALT, opening)
    way = look_up(catalogue.openings, key)
    if way == -1:
        used.stopped = True
        if used.requests + 2 + len(opening) <= len(store.requests):
            store.requests[used.requests], store.requests[used.requests + 1] = key, len(opening)
            used.requests = copy(opening, 0, len(opening), store.requests, used.requests + 2)
    return way


@inner
def build(splitter: Splitter, part: int, number: int) -> bool:
    """Make the functor and the argument of one of the part's proposals. False if it had to stop."""
    catalogue, store, workspace = splitter
    proposal, used = store.proposals[number], store.used[0]
    way, shell = catalogue.ways[proposal.way], store.shells[store.parts[part].shell]
    cut, passed = catalogue.cuts[way.cut], catalogue.passed[way.first_passed : way.last_passed]
    # The new variable in η-long form holds those that it is applied to.
    widest_filler = catalogue.types[way.wanted].end - catalogue.types[way.wanted].start
    most_tokens = 2 * (shell.end - shell.start) + proposal.copies * widest_filler + 8
    if not _has_room(store, workspace, most_tokens):
        return False
    whole, child = _outline_at(workspace, _WHOLE), _outline_at(workspace, _CHILD)
    body = _load(store, part, whole)
    site = Site(wide(proposal.site), proposal.members, wide(proposal.copies))
    kept = Site(wide(proposal.kept), proposal.kept_members, wide(proposal.kept_copies))
    length = _cut_out(workspace, site, kept)
    _free_variables(workspace, length, site, way.is_identity != 0)
    variables = workspace[_VARIABLES]

    for is_functor in range(2):
        if is_functor:
            filler = workspace[_ARGUMENT, : _fill_in(splitter, way.wanted, passed, kept)]
            child.tokens[0] = token_of(LAMBDA, way.wanted, 0, NO_ROLE, _NEW_NAME)
            lambdas = copy(whole.tokens, wide(cut.degree), body, child.tokens, 1)
            end = replace(whole, body, site, filler, child.tokens, lambdas)
        else:
            lambdas = copy(variables, 0, wide(cut.degree), child.tokens, 0)
            for place in passed:
                hole = token_of(LAMBDA, ENTITY_TYPE, 0, NO_ROLE, _HOLE_NAME)
                child.tokens[lambdas] = hole if place == HOLE else variables[place]
                lambdas += 1
            end = copy(workspace[_ARGUMENT], 0, length, child.tokens, lambdas)
        for i in range(end, end + lambdas):
            child.tokens[i] = CLOSE
        end, slots = end + lambdas, used.slots
        used.slots += close_up(
            child, end, catalogue.type_ranks, workspace[_SPARE], store.slots[slots:]
        )
        skeleton = wide(cut.functor if is_functor else cut.argument)
        built = _intern(store, skeleton, child.tokens[:end])
        if is_functor:
            proposal.functor, proposal.functor_slots = built, slots
        else:
            proposal.argument, proposal.argument_slots = built, slots
    return True


@inner
def _fill_in(splitter: Splitter, wanted: int, passed: Integers, kept: Site) -> int:
    """Write over the argument what takes its place in the functor: v(passed). Gives the length."""
    catalogue, _, workspace = splitter
    filler, long = workspace[_ARGUMENT], catalogue.long_variables
    head = token_of(VARIABLE, wanted, 0, NO_ROLE, _NEW_NAME)
    if not len(passed):
        filler[0] = head
        return 1
    filler[0], filler[1] = long[catalogue.types[wanted].start + len(passed)], head
    length = 2
    for place in passed:
        if place == HOLE:
            length += extract(_outline_at(workspace, _PART), kept, filler[length:])
            continue
        binder = workspace[_VARIABLES, place]
        type = catalogue.types[type_of(binder)]
        for token in long[type.start : type.end]:
            if kind_of(token) == LAMBDA or kind_of(token) == VARIABLE:
                name = name_of(token)
                token = renamed(token, _LOCAL_NAMES + name if name else name_of(binder))
            filler[length] = token
            length += 1
    filler[length] = CLOSE
    return length + 1
