"""Records what each id, edition and seed mean, so that a test notices a change. Stored work depends on it.

python -m tests.book.exercises.fingerprints roc               adds the editions in roc.py that have no record
python -m tests.book.exercises.fingerprints roc --replace 2   records edition 2 afresh: only before it is released
"""

import argparse
import json
import re
from hashlib import sha256
from importlib import import_module
from pathlib import Path

FOLDER = Path(__file__).parent / "records"
SEEDS = (*range(1, 101), 2**53 - 1)
NUMBER = re.compile(r"\d+(?:\.\d+)?")


def _stable(text):
    """The last figures of a computed float differ among platforms."""
    return re.sub(r"\d+\.\d{7,}", lambda match: f"{float(match[0]):.6g}", text)


def meaning(question):
    """The numbers in the prompts, and each part's kind, points and model answer. Prose can be edited freely."""
    prompts = " ".join([question.prompt, *(part.prompt for part in question.parts)])
    answers = []
    for part, form in zip(question.parts, question.paper()["parts"], strict=True):
        choices = f" of {len(form['options'])} and {len(form['reasons'])}" if part.kind == "choice" else ""
        answers.append(f"{part.kind} for {part.points}: {'' if part.kind == 'code' else _stable(part.text)}{choices}")
    return " ".join(NUMBER.findall(prompts)) + " => " + " | ".join(answers)


def fingerprint(exercise, edition):
    """The meaning of the first seed, which shows what has changed, and a hash of the meanings of all the seeds."""
    # With no edition named, this also runs on a release that has no editions.
    which = {"edition": edition} if edition > 1 else {}
    meanings = [meaning(exercise.question(seed, **which)) for seed in (SEEDS if exercise.varies else SEEDS[:1])]
    return [meanings[0], sha256("\n".join(meanings).encode()).hexdigest()[:16]]


def fingerprints(module):
    exercises = import_module(f"dsplib.exercises.bank.{module}").page.exercises
    return {
        f"{id}, edition {edition}": fingerprint(exercise, edition)
        for id, exercise in exercises.items()
        for edition in range(1, getattr(exercise, "editions", 1) + 1)
    }


def recorded(module):
    path = FOLDER / f"{module}.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("modules", nargs="+")
    parser.add_argument("--replace", type=int, metavar="EDITION")
    arguments = parser.parse_args()
    for module in arguments.modules:
        kept = {key: one for key, one in recorded(module).items() if not key.endswith(f"edition {arguments.replace}")}
        lines = [f" {json.dumps(key)}: {json.dumps(one)}" for key, one in (fingerprints(module) | kept).items()]
        (FOLDER / f"{module}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
