"""Runs modules of the bank with only what the browser has, and prints what went wrong in each, as JSON."""

import json
import sys
import traceback
from importlib import import_module

NEED_SYMPY = ("signal", "transform", "region")


def answer_all(module, seeds, left_out):
    from dsplib.exercises._serve import respond

    for id, exercise in import_module(f"dsplib.exercises.bank.{module}").page.exercises.items():
        for seed in seeds:
            variant = {"id": id, "seed": seed, "edition": exercise.editions}
            assert "question" in respond({"action": "question", **variant}), id
            parts = exercise.question(seed, edition=exercise.editions).parts
            answers = [None if part.kind in left_out else part.text for part in parts]
            verdicts = respond({"action": "run", **variant, "answers": answers})["parts"]
            expected = ["blank" if answer is None else "right" for answer in answers]
            assert [verdict["status"] for verdict in verdicts] == expected, (id, verdicts)
            json.dumps(verdicts, allow_nan=False)


def main(modules):
    faults = dict.fromkeys(modules, "")
    sys.modules["numpy"] = sys.modules["scipy"] = sys.modules["sympy"] = None
    for seeds, left_out in (((1, 2, 3), NEED_SYMPY), ((1,), ())):
        for module in modules:
            try:
                answer_all(module, seeds, left_out)
            except Exception:
                faults[module] += traceback.format_exc()
        sys.modules.pop("sympy", None)
    print(json.dumps(faults))


if __name__ == "__main__":
    main(sys.argv[1:])
