"""Read files as far as they can be read, and gather all that they leave open."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from sexage.errors import DataError
from sexage.reading import account
from sexage.reading.attempt import File, attempt, make_plans
from sexage.reading.counts.merge import to_table
from sexage.reading.plan import HINTS
from sexage.reading.questions import Blank, Question, Unexplained, hint
from sexage.reading.recipe import BLANK, to_recipe

_MOST_QUESTIONS = 12


@dataclass
class Reading:
    """What the reader made of a file, as :func:`sexage.reading.examine` returns it.

    Attributes
    ----------
    table : DataFrame or None
        What :func:`sexage.read_table` returns, or None if the file is refused.
    notes : list of str
        What was left out, summed, merged or inferred.
    faults : list of DataError
        All that is open. It is empty if there is a table.
    """

    files: list[File]
    arguments: dict[str, Any]  # the user's, with an answer to each question
    table: pd.DataFrame | None = None
    notes: list[str] = field(default_factory=list)
    faults: list[DataError] = field(default_factory=list)

    def statement(self) -> str:
        """State the selection, the period and the totals by sex."""
        return "" if self.table is None else account.statement(self.files, self.table)

    def explain(self) -> str:
        """Show what was taken for what, and which rows were used or left."""
        return account.explanation(self.files)

    def recipe(self) -> str:
        """Write the plan as a TOML recipe, with "?" for what only you can fill in."""
        plans = [file.plan for file in self.files]
        for name, value in self.arguments.items():
            targets = [1] if name in ("population_where", "population_sheet") else range(len(plans))
            for n in targets if _blanks(value) else []:
                plan, key = plans[n], name.removeprefix("population_") if n else name
                if name in HINTS:
                    plans[n] = replace(plan, tables=())
                elif isinstance(value, Mapping):
                    open_ = {k: [BLANK] for k in plan.where if isinstance(value.get(k), Blank)}
                    plans[n] = replace(plan, where=plan.where | open_)
                else:
                    plans[n] = replace(plan, **{key: BLANK})  # type: ignore[arg-type]
        return to_recipe(plans)

    def population(self) -> pd.DataFrame:
        """Give the population alone, in its own age groups."""
        return to_table(None, self.files[-1].tallies["population"], [])

    def refusal(self, command: Callable[[dict[str, Any], bool], str] | None = None) -> str:
        """List all that is open, and end in the call to make next.

        `command` writes that call, given its arguments and whether it is to write a recipe.
        """
        asked = any(isinstance(fault, Question) and fault.answer for fault in self.faults)
        unexplained = isinstance(self.faults[-1], Unexplained) and not self.arguments.get("recipe")
        lines = list(map(str, self.faults))
        if not (asked or unexplained):
            return "\n".join(lines)
        if len(lines) > 1:
            lines = [f"{n}. {text}" for n, text in enumerate(lines, 1)]
            lines.insert(0, f"{len(lines)} things are open.")
        lines += [f"{file.name}: {note}" for file in self.files for note in file.opening_notes]
        deaths = self.files[0].tallies.get("deaths")
        if deaths and len(deaths.period.years) > 1 and deaths.period.divisible:
            year = hint("where", {deaths.period.column: max(deaths.period.years)})
            lines.append(
                f"The deaths of {deaths.period.text} will be added up. For one year, add {year}."
            )
        arguments = {k: v for k, v in self.arguments.items() if v is not None and v is not False}
        if unexplained:
            arguments = {name: value for name, value in arguments.items() if not _blanks(value)}
            lines.append("A recipe can give the cells and what they mean. To start one:")
        elif blanks := [blank.name for value in arguments.values() for blank in _blanks(value)]:
            lines.append(f"Put your own answer in place of {' and '.join(blanks)}, and run:")
        elif isinstance(self.faults[-1], Question):
            lines.append("Change any choice that is not yours, and run:")
        else:
            lines.append("The last follows from the choices before it. Change or mend it, and run:")
        return "\n".join([*lines, "  " + (command or self._call)(arguments, unexplained)])

    def _call(self, arguments: dict[str, Any], recipe: bool) -> str:
        paths = (repr(str(f.source)) if isinstance(f.source, Path) else "frame" for f in self.files)
        given = (f"{k}={str(v) if isinstance(v, Path) else v!r}" for k, v in arguments.items())
        call = ", ".join([*paths, *given])
        if recipe:
            return f"print(sexage.reading.examine({call}).recipe())"
        return f"sexage.read_table({call})"


def inquire(path: object, population: object, arguments: dict[str, Any], alone: bool) -> Reading:
    """Try to read, answer the question that arises, and try again until none is left."""
    sources = {"path": path} | ({} if population is None else {"population": population})
    reading = Reading([File(_source(source, name)) for name, source in sources.items()], arguments)
    plans = make_plans(arguments, population is not None)
    while len(reading.faults) < _MOST_QUESTIONS:
        notes: list[str] = []
        try:
            table = attempt(reading.files, plans, alone, notes)
        except DataError as fault:
            guessed = any(map(_blanks, reading.arguments.values()))
            if str(fault) in map(str, reading.faults):
                break
            if isinstance(fault, Question | Unexplained) or not guessed:  # or our trial is at fault
                reading.faults.append(fault)
            if not (isinstance(fault, Question) and fault.answer):
                break
            reading.arguments = _answered(reading.arguments, fault.answer)
            if any(b.trial is None for value in fault.answer.values() for b in _blanks(value)):
                break
            try:
                trials = {name: _trial(value) for name, value in reading.arguments.items()}
                plans = make_plans(trials, population is not None)
            except DataError:
                break
        else:
            if not reading.faults:
                reading.table, reading.notes = table, list(dict.fromkeys(notes))
                table.attrs["statement"] = reading.statement()
            break
    return reading


def _answered(arguments: dict[str, Any], answer: dict[str, Any]) -> dict[str, Any]:
    where = {str(k): v for k, v in (arguments.get("where") or {}).items()} | answer.get("where", {})
    if "population_where" in answer:  # it repeats the earlier conditions, blanks as their trials
        blanks = {k: v for k, v in (arguments.get("population_where") or {}).items() if _blanks(v)}
        answer = {"population_where": answer["population_where"] | blanks}
    return arguments | answer | {"where": where or None}


def _blanks(value: object) -> list[Blank]:
    values = value.values() if isinstance(value, Mapping) else [value]
    return [one for one in values if isinstance(one, Blank)]


def _trial(value: Any) -> Any:
    if _blanks(value) and isinstance(value, Mapping):
        return {key: _trial(one) for key, one in value.items()}
    return value.trial if isinstance(value, Blank) else value


def _source(source: object, argument: str) -> Path | pd.DataFrame:
    if isinstance(source, pd.DataFrame):
        return source
    if not isinstance(source, str | os.PathLike) or "\0" in str(source):
        raise DataError(f"`{argument}` must be a path or a DataFrame, not {type(source).__name__}.")
    return Path(os.path.expanduser(source))
