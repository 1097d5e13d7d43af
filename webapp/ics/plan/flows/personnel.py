"""People and their phones, from the roster and the ICS 203 to the ICS 205A and 220."""

from collections.abc import Sequence
from dataclasses import dataclass

from webapp.ics.forms.ics220.sections import PERSONNEL
from webapp.ics.plan import Plan
from webapp.ics.plan.flows.drawing import Drawing, id_from
from webapp.ics.plan.mentions import (
    Mention,
    by_person,
    by_post,
    holders,
    mentions_in,
    phones_of,
)
from webapp.ics.plan.people import (
    Person,
    Register,
    names_all,
    names_of,
    people_in,
    same_people,
    share_a_phone,
)
from webapp.ics.plan.posts import CODES, is_overhead, post_of, same_post

ROSTER_PHONE = id_from("ics211", "phone")


@dataclass(frozen=True)
class Contact:
    person: Person
    title: str
    phones: Sequence[str]


def contacts_of_the_organization(plan: Plan, drawing: Drawing) -> None:
    """One for each person, under the first position that they hold."""
    roster = by_person(mentions_in("ics211", plan))
    contacts = {}
    seen = set()
    for mention in mentions_in("ics203", plan):
        for number, person in enumerate(mention.people, 1):
            if person.words not in seen:
                contact = Contact(person, mention.title, phones_of([person], roster))
                contacts[id_from("ics203", mention.path, str(number))] = contact
            seen.add(person.words)
    _list(contacts, drawing)


def contacts_on_the_roster(plan: Plan, drawing: Drawing) -> None:
    """Overhead with a phone who are not on the ICS 203, and anyone whom the list has already."""
    organization = by_person(mentions_in("ics203", plan))
    listed = named_on(drawing)
    drawn = set(drawing.target.rows.get("contacts", ()))
    contacts = {}
    seen = set()
    for mention in mentions_in("ics211", plan):
        person, row_id = mention.people[0], id_from("ics211", mention.row)
        wanted = is_overhead(mention.post) or row_id in drawn or listed.find(person)
        if mention.phones and wanted and person.words not in seen and not organization.find(person):
            title = CODES.get(mention.post, mention.title)
            contacts[row_id] = Contact(person, title, mention.phones)
            seen.add(person.words)
    _list(contacts, drawing)


def of_air_operations(plan: Plan, drawing: Drawing) -> None:
    organization = by_post(mentions_in("ics203", plan))
    contacts = mentions_in("ics205a", plan)
    by_title, by_name = by_post(contacts), by_person(contacts)
    for code in PERSONNEL:
        path = f"personnel.{code.lower()}"
        # The ICS 205A need not list everyone who shares a position.
        same = same_people if code in organization else names_all
        named = names_of(holders(organization.get(code) or by_title.get(code, ())))
        drawing.put(f"{path}.name", named, same)
        phone_for(named, f"{path}.name", f"{path}.phone", by_name, drawing)


def phone_for(
    named: str, name_path: str, phone_path: str, contacts: Register[Mention], drawing: Drawing
) -> None:
    """The phone of those whom the source names or, if it names nobody, whom the target does."""
    typed = drawing.target[name_path]
    is_another = people_in(typed) and not (names_all(typed, named) or names_all(named, typed))
    # An empty phone would be filled while the typed name stays, and would reach the wrong person.
    if is_another and not drawing.target[phone_path]:
        return
    phones = phones_of(people_in(named or typed), contacts)
    if phones:
        drawing.put(
            phone_path, phones[0], lambda mine, _: any(share_a_phone(mine, p) for p in phones)
        )
    elif is_another:
        drawing.withdraw(phone_path)


def named_on(drawing: Drawing) -> Register[Mention]:
    return by_person(mentions_in(drawing.key, {drawing.key: drawing.target}))


def _list(contacts: dict[str, Contact], drawing: Drawing) -> None:
    target = drawing.target
    listed = named_on(drawing)
    posts = drawing.index("contacts.*.position", post_of)
    placed = drawing.place(
        "contacts",
        contacts,
        lambda contact: (mention.row for mention in listed.find(contact.person)),
        lambda contact: (row for row in posts[post_of(contact.title)] if not target[f"{row}.name"]),
    )
    for row, contact in placed.items():
        name = names_of([contact.person])
        drawing.put(f"{row}.name", name, names_all)
        drawing.put(f"{row}.position", contact.title, same_post)
        if contact.phones:
            _phone(f"{row}.methods", contact.phones[0], drawing)
        elif ROSTER_PHONE in target.rows.get(f"{row}.methods", ()) and not names_all(
            target[f"{row}.name"], name
        ):
            drawing.place(f"{row}.methods", {ROSTER_PHONE: ""})
            drawing.withdraw(f"{row}.methods.{ROSTER_PHONE}.value")


def _phone(methods: str, phone: str, drawing: Drawing) -> None:
    target = drawing.target
    rows = list(target.expand(f"{methods}.*"))
    [row] = drawing.place(
        methods,
        {ROSTER_PHONE: phone},
        lambda _: (row for row in rows if share_a_phone(target[f"{row}.value"], phone)),
        lambda _: (
            r for r in rows if target[f"{r}.kind"] in ("", "cell") and not target[f"{r}.value"]
        ),
    )
    drawing.put(f"{row}.kind", target[f"{row}.kind"] or "cell")
    drawing.put(f"{row}.value", phone, share_a_phone)
