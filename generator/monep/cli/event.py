"""`monep compute`, on one event file, which may lie anywhere."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable

from monep.dossier import Dossier
from monep.problems import Problem
from monep.read.archive import Archive
from monep.render.data import figures
from monep.render.working import working


def report(problems: Iterable[Problem]) -> None:
    for problem in problems:
        print(problem, file=sys.stderr)


def compute(arguments: Namespace) -> None:
    dossier = Dossier(arguments.file, Archive.around(arguments.file), publishing=False)
    report(dossier.warnings)
    calculation = dossier.calculation
    if arguments.json:
        print(json.dumps(figures(calculation), ensure_ascii=False, indent=2))
        for line in dossier.readings:
            print(line, file=sys.stderr)
    else:
        print(working(calculation), *(["", *dossier.readings] if dossier.readings else []), sep="\n")
