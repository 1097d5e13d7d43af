"""A post with two holders, and a person with two phones."""

from collections.abc import Iterator

from webapp.ics.plan import Plan, kind_of, title_of
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.mentions import Mention, by_person, by_post, holders, mentions_in, phones_of
from webapp.ics.plan.people import Register, names_of, share_a_phone
from webapp.ics.plan.posts import deputy_of, is_overhead
from webapp.ics.plan.words import quoted

NAMING = ("ics203", "ics204", "ics205a", "ics220")
HELD_BY_MANY = {"DIVS", "DIVS ", "OPBD", "OPBD "}
"""Without its division or branch, the title does not say which post is meant."""


def names_and_phones(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    mentions = {key: mentions_in(key, plan) for key in plan if kind_of(key) in NAMING}
    posts = {key: by_post(listed) for key, listed in mentions.items()}
    contacts = by_person(mentions.get("ics205a", ()))
    with_phones = (m for key, listed in mentions.items() if key != "ics205a" for m in listed)
    elsewhere = by_person(mention for mention in with_phones if mention.phones)
    for key in wanted:
        for post in posts[key].keys() if len(posts) > 1 else ():
            if is_overhead(post) and post not in HELD_BY_MANY:
                yield from _name(plan, key, post, posts)
        for mention in mentions[key] if key != "ics205a" else ():
            if mention.phones:
                yield from _phone(plan, mention, contacts, elsewhere)


def _name(
    plan: Plan, key: str, post: str, posts: dict[str, dict[str, list[Mention]]]
) -> Iterator[Found]:
    """The ICS 203 decides. Where it does not name the post, no form is known to be right."""
    mine = posts[key][post]
    decided = post in posts.get("ics203", ())
    for other in ("ics203",) if decided else posts:
        theirs = posts[other].get(post)
        if (
            other == key
            or not theirs
            or _agree(mine, theirs, posts[other].get(deputy_of(post), []))
        ):
            continue
        names = names_of(holders(theirs))
        message = f"The {title_of(other, plan)} has {quoted(names)} as {quoted(theirs[0].title)}."
        # A contact is one person, so a shared position's names would not fit it.
        fits = len(mine) == 1 and (key != "ics205a" or len(holders(theirs)) == 1)
        for mention in mine:
            yield found(key, "X-NAME", mention.path, message, names if decided and fits else "")
        return


def _agree(mine: list[Mention], theirs: list[Mention], deputies: list[Mention]) -> bool:
    """One holder in common is enough: a form need not list a trainee or the night shift."""
    sides = ((mine, by_person(theirs + deputies)), (theirs, by_person(mine)))
    for mentions, others in sides:
        qualified = [person for person in holders(mentions) if not person.trainee]
        if not qualified or any(person in others for person in qualified):
            return True
    return False


def _phone(
    plan: Plan, mention: Mention, contacts: Register[Mention], elsewhere: Register[Mention]
) -> Iterator[Found]:
    """The ICS 205A decides, for those whom it lists. A shared position's phone may be anyone's."""
    [typed] = mention.phones
    listed = phones_of(mention.people, contacts)
    if any(share_a_phone(typed, phone) for phone in listed):
        return
    qualified = [person for person in mention.people if not person.trainee] or mention.people
    if all(phones_of([person], contacts) for person in qualified):
        message = f"The ICS 205A has {quoted(listed[0])} for {quoted(qualified[0].name)}."
        yield found(mention.form, "X-PHONE", mention.phone_path, message, listed[0])
    elif len(qualified) == 1:
        others = (other for other in elsewhere.find(qualified[0]) if other.form != mention.form)
        for other in others:
            alone = sum(not person.trainee for person in other.people) <= 1
            if alone and not share_a_phone(typed, other.phones[0]):
                has = f"has {quoted(other.phones[0])} for {quoted(qualified[0].name)}"
                message = f"The {title_of(other.form, plan)} {has}."
                yield found(mention.form, "X-PHONE", mention.phone_path, message)
                return
