"""Model files: a zip of model.json and numeric arrays. Loading one never runs code."""

import dataclasses
import io
import json
import zipfile
import zlib
from collections import Counter
from pathlib import Path

import numpy as np

from acqsim.arguments import checked
from acqsim.errors import AcqsimError, newer_format
from acqsim.files import atomic_writer
from acqsim.learners.protocol import Learner, State
from acqsim.learners.registry import make_learner, recipe
from acqsim.limits import MAX_UNPACKED_ZIP_BYTES
from acqsim.logic.notation import NOTATIONS
from acqsim.version import __version__

MODEL_FORMAT = 1
_HEADER = "model.json"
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


def model_bytes(learner: Learner) -> bytes:
    """The content of a model file. Equal learners give equal bytes."""
    state = learner.state()
    header = {
        "format": MODEL_FORMAT,
        "acqsim": __version__,
        "learner": learner.name,
        "settings": dataclasses.asdict(learner.settings),
        "notation": learner.notation,
        "utterances": learner.utterances,
        "heard": learner.heard,
        "state": state.values,
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        members = {_HEADER: json.dumps(header, separators=(",", ":")).encode()}
        for name, array in state.arrays.items():
            stream = io.BytesIO()
            np.save(stream, array, allow_pickle=False)
            members[f"{name}.npy"] = stream.getvalue()
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=1)
    return buffer.getvalue()


@checked
def save_model(learner: Learner, path: str | Path) -> None:
    """Write a model file, replacing an earlier one only when the new one is complete."""
    content = model_bytes(learner)
    with atomic_writer(Path(path)) as file:
        file.write(content)


@checked
def load_model(path: str | Path) -> Learner:
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive)
    except AcqsimError as error:
        raise AcqsimError(f"cannot load the model {path}: {error}") from error
    except OSError as error:
        raise AcqsimError(f"cannot read the model {path}: {error.strerror or error}") from error
    except _DAMAGE as error:
        raise AcqsimError(f"{path} is damaged, or is not an acqsim model ({error})") from error


def copy_of(learner: Learner) -> Learner:
    """An independent learner with the same beliefs."""
    copy = type(learner)(learner.name, learner.settings)
    copy.restore(learner.state())
    copy.notation, copy.utterances = learner.notation, learner.utterances
    copy.heard = Counter(learner.heard)
    return copy


def _read(archive: zipfile.ZipFile) -> Learner:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_ZIP_BYTES:
        raise AcqsimError(f"it unpacks to over {MAX_UNPACKED_ZIP_BYTES:,} bytes")
    header = json.loads(archive.read(_HEADER))
    if header["format"] > MODEL_FORMAT:
        raise AcqsimError(newer_format(header["format"], MODEL_FORMAT))
    if header["notation"] not in NOTATIONS:
        raise AcqsimError(f"its notation {header['notation']!r} is unknown. Upgrade acqsim.")
    # A setting that the file lacks is newer than it, and its class's default is the old behaviour.
    fields = dataclasses.fields(recipe(header["learner"]).defaults)
    old = {
        field.name: field.default for field in fields if field.default is not dataclasses.MISSING
    }
    learner = make_learner(header["learner"], **old | header["settings"])
    arrays = {
        name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
        for name in archive.namelist()
        if name.endswith(".npy")
    }
    learner.restore(State(header["state"], arrays))
    learner.notation, learner.utterances = header["notation"], int(header["utterances"])
    learner.heard = Counter({word: int(count) for word, count in header["heard"].items()})
    return learner
