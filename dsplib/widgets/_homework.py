"""A student's homework as a widget, with the drafts and the submission in files beside the homework's own."""

import json
import re
from pathlib import Path

from .._errors import DSPError
from ..exercises import read_answer
from ..explorers import data_script
from ..web import stylesheet
from ._host import Data, HostedView, lab_module
from ._progress import _read, _replace

_VERSION = 2
_DRAFTS_VERSION = 1
_LARGEST_FILE = 5_000_000


def _read_homework(path: Path) -> Data:
    given = f"path={str(path)!r}"
    try:
        if path.stat().st_size > _LARGEST_FILE:
            raise DSPError(f"{given} is larger than {_LARGEST_FILE // 10**6} MB, which no homework file is")
        content = path.read_bytes()
    except OSError as error:
        raise DSPError(f"{given} cannot be read: {error.strerror}. This notebook's folder is {Path.cwd()}") from None
    try:
        data = json.loads(content)
        kind, newer, ticket = data["format"], data["version"] > _VERSION, data["student"]["ticket"]
        usable = kind == "dsplib-homework" and re.fullmatch("[0-9a-f]{16}", ticket) and data["title"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise DSPError(f"{given} is not a homework file, or is damaged") from None
    if newer:
        raise DSPError(
            f"{given} has version {data['version']}, and this dsplib reads version {_VERSION}. Update dsplib"
        )
    if not usable:
        raise DSPError(f"{given} is not the homework file that your lecturer gave you: its format is {kind!r:.40}")
    return dict(data)


class HomeworkWidget(HostedView):
    """A homework in a notebook. The kernel reads the answers, but has nothing to mark them by."""

    _esm = lab_module("homework/mount.js", "mountHomework")
    _css = stylesheet("scene", "exercise", "homework")

    def __init__(self, path: Path) -> None:
        data = _read_homework(path)
        super().__init__(_markup=f'<div class="dsp-homework" data-homework>{data_script(data)}</div>')
        self._title = data["title"]
        self._drafts_path = path.absolute().with_name(f"dsplib-drafts-{data['student']['ticket']}.json")

    def __repr__(self) -> str:
        return f"<Homework {self._title!r}: run this cell to answer it>"

    def _drafts(self, stored: str | None) -> dict[str, str]:
        try:
            record: Data = {"version": _DRAFTS_VERSION, "drafts": {}} if stored is None else json.loads(stored)
            if record["version"] == _DRAFTS_VERSION and all(
                isinstance(text, str) for text in record["drafts"].values()
            ):
                return dict(record["drafts"])
        except (ValueError, KeyError, TypeError, AttributeError):
            pass
        raise DSPError(f"{self._drafts_path.name} is damaged or newer than this dsplib, and has been left untouched")

    def _keep(self, place: str, text: str) -> None:
        while True:  # until no other kernel has written in between
            stored = _read(self._drafts_path)
            record = {
                "format": "dsplib-drafts",
                "version": _DRAFTS_VERSION,
                "drafts": self._drafts(stored) | {place: text},
            }
            if _replace(self._drafts_path, json.dumps(record), stored):
                return

    def _hand_over(self, name: str, text: str) -> Path:
        if not re.fullmatch(r"submission[A-Za-z0-9-]*\.json", name):
            raise DSPError(f"name={name!r} is not the name of a submission")
        path = self._drafts_path.with_name(name)
        while not _replace(path, text, _read(path)):
            pass
        return path

    def _respond(self, request: Data) -> Data:
        try:
            match request["action"]:
                case "drafts":
                    return {"drafts": self._drafts(_read(self._drafts_path))}
                case "keep":
                    self._keep(request["place"], request["text"])
                    return {}
                case "hand-over":
                    return {"path": str(self._hand_over(request["name"], request["text"]))}
            return read_answer(request["part"], request["text"])
        except (DSPError, OSError) as error:
            return {"error": str(error)}


def homework(path: str | Path) -> HomeworkWidget:
    """Open the homework file that you were given. It shows how each answer is read, but not whether it is right.

    Parameters
    ----------
    path
        The file. Your drafts, and the submission when you save it, are written beside it.

    Examples
    --------
    >>> homework("no-such-file.json")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    dsplib._errors.DSPError: path='no-such-file.json' cannot be read: ...
    """
    return HomeworkWidget(Path(path).expanduser())
