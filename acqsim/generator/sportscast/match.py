"""The events of a generated football match, as flat meanings."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice, zipf

TEAMS = ("red", "blue")
KEEPER = 1
# Midfielders see most of the ball.
_NUMBERS = zipf((7, 10, 8, 9, 6, 11, 4, 5, 2, 3, KEEPER))
_MOVES = Choice({"pass": 58, "mispass": 15, "tackle": 11, "shoot": 7, "dribble": 5, "out": 4})
_GOAL = 0.25


class Player(NamedTuple):
    team: str
    number: int

    def __str__(self) -> str:
        return f"{self.team}{self.number}"


class Event(NamedTuple):
    predicate: str
    players: tuple[Player, ...] = ()

    def __str__(self) -> str:
        """In the notation of Sem: lines."""
        players = ",".join(map(str, self.players))
        return f"{self.predicate}({players})" if players else self.predicate


def play(random: Random) -> Iterator[Event]:
    """An endless match. Events follow the ball, so neighbours share their players."""
    holder = _player(random, TEAMS[0])
    while True:
        events, holder = _move(random, holder)
        yield from events


def _move(random: Random, holder: Player) -> tuple[list[Event], Player]:
    """What happens next, and who then has the ball."""
    others = TEAMS[holder.team == TEAMS[0]]
    opponent, kick = _player(random, others), Event("kick", (holder,))
    match _MOVES.draw(random):
        case "pass":
            while (mate := _player(random, holder.team)) == holder:
                pass
            return [kick, Event("pass", (holder, mate))], mate
        case "mispass":
            lost = Event("mispass", (holder, opponent))
            return [kick, lost, Event("intercept", (opponent,))], opponent
        case "tackle":
            return [Event("tackle", (opponent, holder))], opponent
        case "shoot":
            shot, keeper = Event("shoot", (holder,)), Player(others, KEEPER)
            if random.random() < _GOAL:
                return [shot, Event("score", (holder,)), Event("kickoff")], opponent
            return [shot, Event("save", (keeper,))], keeper
        case "dribble":
            return [Event("dribble", (holder,))], holder
        case _:
            return [kick, Event("out")], opponent


def _player(random: Random, team: str) -> Player:
    return Player(team, _NUMBERS.draw(random))
