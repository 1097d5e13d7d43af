"""What is wrong with what someone typed into an ordinary web form."""

import re


class Invalid(Exception):
    """What is wrong with something that a person filled in, by field name."""

    def __init__(self, problems: dict[str, str]) -> None:
        super().__init__(" ".join(problems.values()))
        self.problems = problems


def refuse_if_any(**problems: str) -> None:
    if found := {name: problem for name, problem in problems.items() if problem}:
        raise Invalid(found)


def line_problem(text: str, what: str, longest: int, required: bool = True) -> str:
    if required and not text:
        return f"Enter {what}."
    if len(text) > longest:
        return f"Use {longest} characters at most. This has {len(text)}."
    return "Remove the control characters." if re.search(r"[\x00-\x1f]", text) else ""
