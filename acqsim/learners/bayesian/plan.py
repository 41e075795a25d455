"""What some settings come to: which factors serve which uses, and which settings are idle."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import fields, replace

from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.factors import factors_for, replacement, shipped_factors, unmet
from acqsim.learners.bayesian.settings import BayesianSettings, CoreSettings

Own = Sequence[type[Factor]]
_OF_PARTS = {f.name for f in fields(BayesianSettings)} - {f.name for f in fields(CoreSettings)}


def described_factors(settings: BayesianSettings, own: Own) -> Iterator[str]:
    """A few lines for each factor."""
    for factor in factors_for(settings, own):
        unserved = factor.unserved(settings)
        served = ", ".join(use for use in Use if use not in unserved) or "none"
        syntax = "partly" if factor.outlasts_reset else "yes" if factor.is_syntax else "no"
        yield f"{factor.name}: on a {' and a '.join(factor.places())}; syntax: {syntax}"
        yield f"    Uses: {served}."
        for reason in dict.fromkeys(unserved.values()):
            yield f"    Not {', '.join(u for u in Use if unserved.get(u) == reason)}: {reason}"


def unread_settings(settings: BayesianSettings, own: Own) -> dict[str, str]:
    """The settings whose values nothing reads, each with the reason."""
    active, reasons = factors_for(settings, own), settings.idle()
    read = {name for factor in active for name in factor.reads}
    for factor in shipped_factors():
        for name in {*factor.reads} - read - factor.needs.keys():
            reasons.setdefault(name, _why_absent(factor, settings, active))
    return reasons


def idle_changes(
    settings: BayesianSettings, defaults: BayesianSettings, own: Own
) -> dict[str, str]:
    """The settings that differ from the defaults to no effect, each with the reason."""
    active, unread, found = factors_for(settings, own), unread_settings(settings, own), {}
    read = {name for factor in active for name in factor.reads}
    for name in [field.name for field in fields(BayesianSettings)]:
        value, usual = getattr(settings, name), getattr(defaults, name)
        if value == usual or name in read:
            continue
        if name in unread:
            found[name] = unread[name]
        elif name in _OF_PARTS and _plan(settings, own) == _plan(
            replace(settings, **{name: usual}), own
        ):
            owners = [factor for factor in shipped_factors() if factor.needs.get(name)]
            if not owners:
                found[name] = "none of its factors depends on it"
            elif value:  # To turn off a part that is off anyway misleads nobody.
                found[name] = _why_absent(owners[0], settings, active)
    return found


def outdated_changes(settings: BayesianSettings, named: Collection[str]) -> dict[str, str]:
    """The parts that are turned off by name while a newer one goes on with their work."""
    return {
        name: f"the factor {factor.name} does its work now, and {switch}=false turns that off"
        for factor in factors_for(settings)
        for switch in [*factor.needs][-1:]
        for name in factor.succeeds
        if name in named and switch not in named and not getattr(settings, name)
    }


def _plan(settings: BayesianSettings, own: Own) -> list[tuple[type[Factor], set[str]]]:
    return [(factor, set(factor.unserved(settings))) for factor in factors_for(settings, own)]


def _why_absent(factor: type[Factor], settings: BayesianSettings, active: Own) -> str:
    if needs := [f"{n} {'on' if factor.needs[n] else 'off'}" for n in unmet(factor, settings)]:
        return f"it belongs to the factor {factor.name}, which needs {' and '.join(needs)}"
    rival = replacement(factor, active)
    assert rival
    return f"it belongs to the factor {factor.name}, which the factor {rival.name} replaces"
