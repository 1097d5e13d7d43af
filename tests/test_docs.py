"""The manual names every command, option and setting, and its links lead somewhere."""

import re
from pathlib import Path

import click

from webapp.commands import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)


def test_every_command_and_option_is_documented():
    context = click.Context(main)
    commands = {name: main.get_command(context, name) for name in main.list_commands(context)}
    options = {o for one in commands.values() for p in one.params for o in p.opts if o[:2] == "--"}
    words = [*(f"airboss {name}" for name in commands), *options]
    assert "--lan" in words
    assert [word for word in words if not re.search(rf"{word}(?![\w-])", MANUAL)] == []


def test_every_setting_is_documented():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "webapp").rglob("*.py"))
    settings = set(re.findall(r"AIRBOSS_[A-Z_]*[A-Z]\b", source))
    assert "AIRBOSS_DATABASE_URL" in settings
    assert sorted(settings - set(re.findall(r"AIRBOSS_\w+", MANUAL))) == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [
        page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme
    ] == []


def test_every_link_between_pages_leads_somewhere():
    def anchors(page):
        headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    broken = []
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append((page.name, name, anchor))
    assert broken == []
