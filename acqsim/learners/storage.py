"""Model files: a zip of model.json and numeric arrays. Loading one never runs code."""

import dataclasses
import io
import json
import re
import zipfile
import zlib
from collections import Counter
from pathlib import Path
from typing import IO, Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from acqsim.learners.protocol import BEING_LOADED, Learner, State
from acqsim.learners.recipes import NoSettings, Recipe
from acqsim.learners.registry import KNOWN_LEARNERS, LEARNERS, named_recipe, recipe
from acqsim.logic.notation import NOTATIONS
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError, newer_format
from acqsim.support.files import atomic_writer
from acqsim.support.limits import MAX_UNPACKED_ZIP_BYTES
from acqsim.support.overwriting import Kind
from acqsim.support.version import __version__

MODEL_FORMAT = 1
_HEADER = "model.json"
_OPENING_BYTES = 256
_NUMBERS_AT_ONCE = 2**16
_FIRST_MEMBER = re.compile(rb"PK\x03\x04.{6}\0\0!\0.{16}model\.json", re.DOTALL)
"""How even a model that was cut short begins: with model.json, dated 1 January 1980."""
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ArithmeticError,
    AttributeError,
    EOFError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
)


def _is_model(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_HEADER) as header:
            return bool(re.search(rb'"acqsim"\s*:', header.read(_OPENING_BYTES)))
    except _DAMAGE:
        with path.open("rb") as file:
            return bool(_FIRST_MEMBER.match(file.read(_OPENING_BYTES)))


MODEL = Kind("a model", _is_model)


def model_bytes(learner: Learner) -> bytes:
    """The content of a model file. Equal learners give equal bytes."""
    buffer = io.BytesIO()
    _write(learner, buffer)
    return buffer.getvalue()


def _write(learner: Learner, file: BinaryIO) -> None:
    state = learner.state()
    header = {
        "format": MODEL_FORMAT,
        "acqsim": __version__,
        "learner": learner.name,
        "settings": dataclasses.asdict(learner.settings or NoSettings()),
        "notation": learner.notation,
        "utterances": learner.utterances,
        "heard": learner.heard,
        "state": state.values,
    }
    if learner.name not in LEARNERS or LEARNERS[learner.name].build is not type(learner):
        header["class"] = _reference_to(type(learner))
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open(_HEADER, "w") as member:
            member.write(json.dumps(header, separators=(",", ":")).encode())
        for name, array in state.arrays.items():
            with archive.open(f"{name}.npy", "w") as member:
                _write_array(np.asarray(array, order="C"), member)


def _write_array(array: NDArray[Any], file: IO[bytes]) -> None:
    """In pieces. The copies that `np.save` makes would be the peak of a long training's memory."""
    if array.dtype.hasobject:
        raise ValueError("an array holds objects")
    np.lib.format.write_array_header_1_0(file, np.lib.format.header_data_from_array_1_0(array))
    for start in range(0, array.size, _NUMBERS_AT_ONCE):
        file.write(array.reshape(-1)[start : start + _NUMBERS_AT_ONCE].tobytes())


@checked
def save_model(learner: Learner, path: str | Path) -> None:
    """Write a model file. It replaces only a model or an empty file, once it is complete.

    >>> acqsim.save_model(acqsim.train(acqsim.generate_corpus(utterances=40)), "kim.model")
    """
    with atomic_writer(Path(path), MODEL) as file:
        try:
            _write(learner, file)
        except (TypeError, ValueError) as error:
            raise AcqsimError(
                f"cannot save {learner.name}: its settings must be a dataclass, and its state may "
                f"hold only what JSON can and numeric arrays ({error})"
            ) from error


@checked
def load_model(path: str | Path, learner: str | type[Learner] | None = None) -> Learner:
    """The learner in a model file.

    A model file never causes an import: if your own class wrote it, give that as `learner`.

    >>> acqsim.save_model(acqsim.train(acqsim.generate_corpus(utterances=40)), "kim.model")
    >>> acqsim.load_model("kim.model").utterances
    40
    """
    given = None if learner is None else named_recipe(learner)[1]
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive, given)
    except AcqsimError as error:
        raise AcqsimError(f"cannot load the model {path}: {error}") from error
    except OSError as error:
        raise AcqsimError(f"cannot read the model {path}: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise AcqsimError(f"{path} is damaged, or is not an acqsim model ({error})") from error


def _read(archive: zipfile.ZipFile, given: Recipe | None) -> Learner:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_ZIP_BYTES:
        raise AcqsimError(f"it unpacks to over {MAX_UNPACKED_ZIP_BYTES:,} bytes")
    header = json.loads(archive.read(_HEADER))
    if header["format"] > MODEL_FORMAT:
        raise AcqsimError(newer_format(header["format"], MODEL_FORMAT))
    if header["notation"] not in NOTATIONS:
        raise AcqsimError(f"its notation {header['notation']!r} is unknown. Upgrade acqsim.")
    writer = _writer(header["learner"], header.get("class", ""), given)
    # A setting that the file lacks is newer than it, and its class's default is the old behaviour.
    fields = dataclasses.fields(writer.defaults)
    old = {
        field.name: field.default for field in fields if field.default is not dataclasses.MISSING
    }
    arrays = {
        name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
        for name in archive.namelist()
        if name.endswith(".npy")
    }
    state = State(header["state"], arrays)
    token = BEING_LOADED.set((writer.build, state))
    try:
        learner = writer.make(header["learner"], old | header["settings"])
    finally:
        BEING_LOADED.reset(token)
    learner.restore(state)
    learner.notation, learner.utterances = header["notation"], int(header["utterances"])
    learner.heard = Counter({word: int(count) for word, count in header["heard"].items()})
    return learner


def _writer(name: str, reference: str, given: Recipe | None) -> Recipe:
    """The learner that wrote a model. Only a shipped or installed one is found unasked."""
    if not reference and name in LEARNERS:
        reference = _reference_to(LEARNERS[name].build)
    if given is not None:
        if reference and _class_name(reference) != given.build.__name__:
            raise AcqsimError(f"it was written by {reference}, not by {given.build.__name__}")
        # Shipped learners may share a class, and yet have different settings.
        return LEARNERS[name] if name in LEARNERS and LEARNERS[name].build is given.build else given
    if name in KNOWN_LEARNERS and _wrote(recipe(name), reference):
        return recipe(name)
    for known in LEARNERS.values():
        if _reference_to(known.build) == reference:
            return known
    if any(reference in references for references in KNOWN_LEARNERS.installed().values()):
        return recipe(reference)
    raise AcqsimError(
        f"it was written by the learner {reference or name}, which is not installed as a plug-in. "
        "A model file never causes an import: if you trust that class, name it with "
        "--learner MODULE:CLASS, or in Python with load_model(path, learner=CLASS)"
    )


def _wrote(candidate: Recipe, reference: str) -> bool:
    """An installed class may have moved within its package since."""
    package = reference.partition(":")[0].partition(".")[0]
    its = candidate.build.__module__.partition(".")[0], candidate.build.__name__
    return not reference or its == (package, _class_name(reference))


def _reference_to(kind: type) -> str:
    return f"{kind.__module__}:{kind.__qualname__}"


def _class_name(reference: str) -> str:
    return reference.partition(":")[2].rpartition(".")[2]
