"""`airboss check`."""

import json
from pathlib import Path

import click

from webapp.commands._files import load_copy, print_json
from webapp.ics.findings import disagreements, findings_of
from webapp.ics.rules import Finding
from webapp.ics.values import ERROR


@click.command("check")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
def command(files: tuple[Path, ...]) -> None:
    """Print the findings of form files as JSON.

    Several files are also checked against each other. Exits with 1 if any finding is an error,
    and with 2 if a file cannot be read.
    """
    copies = [load_copy(file) for file in files]
    entries = [
        _entry(finding, f"{click.format_filename(file)}: " if len(files) > 1 else "")
        for file, copy in zip(files, copies, strict=True)
        for finding in (
            *findings_of(copy.form, copy.content),
            *disagreements(copy.content, copies[0].content),
        )
    ]
    print_json(json.dumps(entries, indent=2) + "\n")
    if any(entry["level"] == ERROR for entry in entries):
        raise click.exceptions.Exit(1)


def _entry(finding: Finding, source: str) -> dict[str, str]:
    offer = f" Did you mean {finding.fix}?" if finding.fix else ""
    message = f"{source}{finding.message}{offer}"
    return {"rule": finding.rule, "level": finding.level, "path": finding.path, "message": message}
