"""`airboss check`."""

import json
from pathlib import Path

import click

from webapp.commands._files import load, print_json
from webapp.ics.copy import Copy
from webapp.ics.findings import findings_of
from webapp.ics.helibase.findings import findings
from webapp.ics.helibase.record.book import Logbook
from webapp.ics.plan.checks import between_forms, first_header, header_disagreements, may_start_at
from webapp.ics.plan.divisions import key_of
from webapp.ics.rules.kinds import Finding
from webapp.ics.values import ERROR


@click.command("check")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
def command(files: tuple[Path, ...]) -> None:
    """Print the findings of form files and helibase logs as JSON.

    Files of one period are also checked against each other. Exits with 1 if any finding is an
    error, and with 2 if a file cannot be read.
    """
    loaded = [load(file) for file in files]
    copies = [one for one in loaded if isinstance(one, Copy)]
    entries = [
        _entry(finding, f"{click.format_filename(file)}: " if len(files) > 1 else "")
        for file, one in zip(files, loaded, strict=True)
        for finding in _findings(one, copies)
    ]
    print_json(json.dumps(entries, indent=2) + "\n")
    if any(entry["level"] == ERROR for entry in entries):
        raise click.exceptions.Exit(1)


def _findings(one: Copy | Logbook, copies: list[Copy]) -> list[Finding]:
    if isinstance(one, Copy):
        return [*findings_of(one.form, one.content), *_disagreements(one, copies)]
    return [
        Finding(
            rule=found["rule"],
            level=found["level"],
            path=f"events.{found['event']}".removesuffix("."),
            message=found["message"],
        )
        for found in findings(one.context, one.log)
    ]


def _disagreements(copy: Copy, copies: list[Copy]) -> list[Finding]:
    """Of two files that hold the same form, the others are compared with the first."""
    key, start = _key_of(copy), copy.content["period.from"]
    same_period = (other for other in reversed(copies) if may_start_at(other.content, start))
    plan = {_key_of(other): other.content for other in same_period} | {key: copy.content}
    header = first_header(other.content for other in copies)
    return header_disagreements(copy.content, header) + between_forms(plan, [key])[key]


def _key_of(copy: Copy) -> str:
    kind, path = copy.form.kind, copy.form.one_for_each
    return f"{kind}-{key_of(copy.content[path])}" if path else kind


def _entry(finding: Finding, source: str) -> dict[str, str]:
    offer = f" Did you mean {finding.fix}?" if finding.fix else ""
    message = f"{source}{finding.message}{offer}"
    return {"rule": finding.rule, "level": finding.level, "path": finding.path, "message": message}
