"""What a generated commentator says about an event."""

from random import Random

from acqsim.generator.chance import zipf
from acqsim.generator.sportscast.match import KEEPER, Event, Player

# For each predicate: how likely it is to be remarked on, and its wordings, the commonest first.
_WORDINGS = {
    "pass": (0.9, "passes to, kicks to, passes the ball to, finds, passes back to, crosses to"),
    "mispass": (0.7, "loses the ball to, makes a bad pass to, gives it away to"),
    "tackle": (0.7, "tackles, steals the ball from, takes it from"),
    "kick": (0.05, "kicks, kicks the ball, hits it"),
    "intercept": (0.25, "intercepts, picks it off, steals the ball"),
    "dribble": (0.5, "dribbles, runs with the ball, goes forward"),
    "shoot": (0.9, "shoots, takes a shot, goes for goal"),
    "score": (1.0, "scores, makes it a goal"),
    "save": (0.8, "saves, blocks the shot, stops it"),
    "kickoff": (0.6, "kickoff, back to the centre"),
    "out": (0.6, "the ball is out, out of play, it goes out"),
}
_OPENER, _CLOSER, _LONG_NAME = 0.15, 0.12, 0.1

_VERBS = {name: zipf(wordings.split(", ")) for name, (_, wordings) in _WORDINGS.items()}
_OPENERS = zipf(("and", "now", "but", "oh", "and then", "well"))
_CLOSERS = zipf(("again", "in midfield", "near the goal", "on the left", "on the right", "quickly"))


def is_remarked_on(random: Random, event: Event) -> bool:
    return random.random() < _WORDINGS[event.predicate][0]


def comment(random: Random, event: Event, order: str) -> str:
    """The same draws give the same phrases in every order."""
    verb, names = _VERBS[event.predicate].draw(random), [_name(random, p) for p in event.players]
    phrases = dict(zip("VSO", [verb, *names], strict=False))
    opener = [_OPENERS.draw(random)] if random.random() < _OPENER else []
    closer = [_CLOSERS.draw(random)] if random.random() < _CLOSER else []
    return " ".join([*opener, *[phrases[role] for role in order if role in phrases], *closer])


def _name(random: Random, player: Player) -> str:
    if player.number == KEEPER:
        return f"the {player.team} keeper"
    return f"{player.team} number {player.number}" if random.random() < _LONG_NAME else str(player)
