"""The lecturer's record of a homework: its secret, its questions, and who was given what."""

import hmac
import json
import re
import unicodedata
from collections.abc import Container
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path

from .._errors import DSPError
from ._plan import Plan, Task

RECORD = "assignment.json"
VERSION = 2
"""Of the record, the homework file and the submission. docs/file-formats.md says what each version changed."""

_FORMAT = "dsplib-assignment"
_SAFE_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z0-9]([a-z0-9_.@+-]{0,78}[a-z0-9])?", re.I | re.A)


@dataclass
class Student:
    """`file` is the name, without its ending, of the student's homework file and feedback page."""

    id: str
    name: str
    cells: dict[str, str]
    file: str
    seeds: list[int]


@dataclass
class Record:
    """`fingerprints` says what each variant meant when it was handed out, by "question:seed".

    `version` is that of the file that was read, and `first_version` that of the first files that were handed out.
    """

    secret: str
    plan: Plan
    id_column: str = ""
    students: list[Student] = field(default_factory=list)
    fingerprints: dict[str, str] = field(default_factory=dict)
    first_version: int = VERSION
    version: int = VERSION

    def derive(self, *purpose: str | int) -> str:
        """Return 16 hexadecimal digits that nobody can work out without the secret."""
        return hmac.new(self.secret.encode(), json.dumps(purpose).encode(), sha256).hexdigest()[:16]

    @property
    def homework(self) -> str:
        """What tells this homework's files from another's."""
        return self.derive("homework")

    def ticket(self, id: str) -> str:
        """Return what ties a submission to one student's file, so that nobody can hand in under another's id."""
        return self.derive("ticket", id)

    def to_json(self) -> str:
        return json.dumps({"format": _FORMAT, "version": self.version, **asdict(self)}, indent=1) + "\n"


def file_name(id: str, taken: Container[str]) -> str:
    """Return a name that every file system accepts, and that differs from the lower-case names already `taken`."""
    if _SAFE_NAME.fullmatch(id) and id.lower() not in taken:
        return id
    plain = unicodedata.normalize("NFKD", id).encode("ascii", errors="ignore").decode()
    words = re.findall(r"[A-Za-z0-9]+", plain[:40])
    return "-".join([*words, sha256(id.encode()).hexdigest()[:10]])


def _record(content: bytes) -> Record:
    data = json.loads(content)
    tasks = [Task(**task) for task in data["plan"]["questions"]]
    plan = Plan(**data["plan"] | {"questions": tasks})
    students = [Student(**student) for student in data["students"]]
    well_formed = (_SAFE_NAME.fullmatch(one.file) and len(one.seeds) == len(plan.questions) for one in students)
    if data["format"] != _FORMAT or not re.fullmatch("[0-9a-f]{64}", data["secret"]) or not all(well_formed):
        raise ValueError
    versions = (data["first_version"], data["version"]) if data["version"] > 1 else (1, 1)
    return Record(data["secret"], plan, data["id_column"], students, dict(data["fingerprints"]), *versions)


def read_record(folder: Path) -> Record:
    """Read what `assign` left in `folder`."""
    path = folder / RECORD
    if not path.is_file():
        raise DSPError(f"{folder} has no {RECORD}: give the folder that was the --out of dsplib assign")
    try:
        content = path.read_bytes()
        version = json.loads(content)["version"]
        if version <= VERSION:
            return _record(content)
    except (ValueError, KeyError, TypeError):
        raise DSPError(f"{path} is damaged. Restore it from a copy: the variants cannot be found without it") from None
    raise DSPError(f"{path} has version {version}, and this dsplib reads version {VERSION}. Update dsplib")
