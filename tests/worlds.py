"""Small worlds, and traces of the shipped one."""

from pathlib import Path
from random import Random

from acqsim.world.monitor import Monitor
from acqsim.world.world_files import read_world, world_from

WIPING = (Path(__file__).parent / "stored" / "format-1" / "world.toml").read_text("utf-8")


def world_of(text):
    return world_from(text.splitlines(), Path("mine.toml"))


def monitor_of(world=None):
    """With no chance mishaps."""
    return Monitor(world or read_world(), Random(0), mishap_rate=0)


def event(verb, *roles, result=""):
    return read_world().rules[verb].event(roles, result)
