"""Everything that is wrong with a form, or looks wrong."""

from webapp.ics import values
from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.rules import Finding
from webapp.ics.sun import sun_for


def findings_of(form: Declaration, content: Content) -> list[Finding]:
    sun = sun_for(content)
    found = [finding for rule in form.rules for finding in rule.check(content, sun)]
    near = content["incident.location"]
    for path, field in form.walk(content):
        if content[path] and (problem := values.read(field, content[path], near).problem):
            found.append(Finding(problem.rule, problem.level, path, problem.message, problem.fix))
    return found


def blocking(form: Declaration, content: Content) -> list[Finding]:
    """The findings that stand in the way of a signature."""
    return [finding for finding in findings_of(form, content) if finding.level == values.ERROR]
