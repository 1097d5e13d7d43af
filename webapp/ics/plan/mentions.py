"""Each place in a plan where somebody is named, with the post and the phone given there."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from webapp.ics.content import Content
from webapp.ics.forms.ics203 import ICS203
from webapp.ics.forms.ics204 import PERSONNEL as OPERATIONS_PERSONNEL
from webapp.ics.forms.ics220.sections import PERSONNEL as AIR_PERSONNEL
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.people import TRAINEE, Person, Register, people_in, phones_in
from webapp.ics.plan.posts import deputy_of, director_of, post_of, supervisor_of
from webapp.ics.positions import TITLES

ORGANIZATION_TITLES = {
    path: field.label
    for path, field in ICS203.typed_fields.items()
    if field.type == "name" and "*" not in path
}
BEST_PHONE_FIRST = ("cell", "phone", "satellite", "other", "pager")


@dataclass(frozen=True)
class Mention:
    form: str
    path: str
    """Of the name."""
    name: str
    title: str
    post: str
    phone_path: str = ""
    phones: tuple[str, ...] = ()
    """As typed, the best one first."""

    @cached_property
    def people(self) -> list[Person]:
        people = people_in(self.name)
        return [replace(p, trainee=True) for p in people] if TRAINEE.search(self.title) else people

    @property
    def row(self) -> str:
        return self.path.rpartition(".")[0]


def mentions_in(key: str, plan: Plan) -> list[Mention]:
    read = READERS.get(kind_of(key))
    if not read or key not in plan:
        return []
    return [mention for mention in read(key, plan[key]) if mention.people]


def by_person(mentions: Iterable[Mention]) -> Register[Mention]:
    return Register((person, mention) for mention in mentions for person in mention.people)


def by_post(mentions: Iterable[Mention]) -> dict[str, list[Mention]]:
    found: dict[str, list[Mention]] = {}
    for mention in mentions:
        found.setdefault(mention.post, []).append(mention)
    return found


def holders(mentions: Iterable[Mention]) -> list[Person]:
    return [person for mention in mentions for person in mention.people]


def phones_of(people: Iterable[Person], listed: Register[Mention]) -> list[str]:
    """A trainee's come last."""
    in_order = sorted(people, key=lambda person: person.trainee)
    return [phone for person in in_order for entry in listed.find(person) for phone in entry.phones]


def checked_in(roster: Content, kind: str) -> Iterator[str]:
    """The rows of one kind that are still at the incident. With no kind, a row is a person."""
    for row in roster.expand("resources.*"):
        if (roster[f"{row}.kind"] or "person") == kind and roster[f"{row}.status"] != "demobilized":
            yield row


def _mention(
    key: str, content: Content, path: str, title: str, post: str = "", phone_path: str = ""
) -> Mention:
    phones = (content[phone_path],) if phone_path and phones_in(content[phone_path]) else ()
    return Mention(key, path, content[path], title, post or post_of(title), phone_path, phones)


def _organization(key: str, content: Content) -> Iterator[Mention]:
    for path in content.expand("commanders.*.name"):
        yield _mention(key, content, path, TITLES["IC"])
    for path, title in ORGANIZATION_TITLES.items():
        yield _mention(key, content, path, title)
    for row in content.expand("branches.*"):
        branch = content[f"{row}.name"].strip()
        title, post = f"{branch or 'Branch'} Director", director_of(branch)
        yield _mention(key, content, f"{row}.director", title, post)
        yield _mention(key, content, f"{row}.deputy", f"Deputy {title}", deputy_of(post))
    for row in content.expand("divisions.*"):
        division = content[f"{row}.name"].strip()
        title = f"{division or 'Division/Group'} Supervisor"
        yield _mention(key, content, f"{row}.supervisor", title, supervisor_of(division))
    for row in content.expand("technical_specialists.*"):
        title = content[f"{row}.specialty"] or "Technical Specialist"
        yield _mention(key, content, f"{row}.name", title)
    for row in content.expand("agency_representatives.*"):
        title = f"{content[f'{row}.agency'].strip() or 'Agency'} Representative"
        yield _mention(key, content, f"{row}.name", title)


def assignment_posts(branch: str, division: str) -> dict[str, str]:
    """The posts of an ICS 204's block 4."""
    return {"chief": "OSC", "director": director_of(branch), "supervisor": supervisor_of(division)}


def _assignment_list(key: str, content: Content) -> Iterator[Mention]:
    division = content["division"] or key.partition("-")[2]
    for role, post in assignment_posts(content["branch"], division).items():
        path, title = f"personnel.{role}", OPERATIONS_PERSONNEL[role]
        yield _mention(key, content, f"{path}.name", title, post, f"{path}.contact")
    for pattern in ("resources.*.leader", "communications.*.name"):
        for path in content.expand(pattern):
            leader = _mention(key, content, path, "", "", f"{path.rpartition('.')[0]}.contact")
            # With no post to go by, "Marsh" alone may be any Marsh.
            if all(len(person.words) > 1 for person in leader.people):
                yield leader


def _contacts(key: str, content: Content) -> Iterator[Mention]:
    for row in content.expand("contacts.*"):
        methods = [
            (content[f"{method}.kind"] or "cell", content[f"{method}.value"])
            for method in content.expand(f"{row}.methods.*")
        ]
        phones = (v for best in BEST_PHONE_FIRST for k, v in methods if k == best and phones_in(v))
        mention = _mention(key, content, f"{row}.name", content[f"{row}.position"])
        yield replace(mention, phones=tuple(phones))


def _roster(key: str, content: Content) -> Iterator[Mention]:
    for row in checked_in(content, "person"):
        title = content[f"{row}.position"]
        yield _mention(key, content, f"{row}.name", title, phone_path=f"{row}.phone")


def _air_operations(key: str, content: Content) -> Iterator[Mention]:
    for code in AIR_PERSONNEL:
        path = f"personnel.{code.lower()}"
        yield _mention(key, content, f"{path}.name", TITLES[code], code, f"{path}.phone")
    for row in content.expand("other_personnel.*"):
        title = content[f"{row}.position"]
        yield _mention(key, content, f"{row}.name", title, phone_path=f"{row}.phone")


READERS = {
    "ics203": _organization,
    "ics204": _assignment_list,
    "ics205a": _contacts,
    "ics211": _roster,
    "ics220": _air_operations,
}
