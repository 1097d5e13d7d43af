"""Everything that is wrong with a form, or looks wrong."""

from webapp.ics import values
from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.rules.kinds import Finding


def findings_of(form: Declaration, content: Content) -> list[Finding]:
    found = [finding for rule in form.rules for finding in rule.check(content)]
    near = content["incident.location"]
    # A form's own warning about a value says more than the general one on its format.
    warned = {finding.path for finding in found if finding.level == values.WARNING}
    for path, field in form.walk(content):
        problem = values.read(field, content[path], near).problem if content[path] else None
        if problem and not (problem.level == values.WARNING and path in warned):
            found.append(Finding(problem.rule, problem.level, path, problem.message, problem.fix))
    return found


def blocking(form: Declaration, content: Content) -> list[Finding]:
    """The findings that stand in the way of a signature."""
    return [finding for finding in findings_of(form, content) if finding.level == values.ERROR]
