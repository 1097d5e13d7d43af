"""The ICS 203's positions, from those who have checked in for them."""

from collections.abc import Iterable

from webapp.ics.plan import Plan
from webapp.ics.plan.audience import audience_of, tokens_of
from webapp.ics.plan.divisions import branch_key_of, is_division, key_of
from webapp.ics.plan.flows.drawing import Drawing, id_from, same_by
from webapp.ics.plan.flows.personnel import named_on
from webapp.ics.plan.mentions import ORGANIZATION_TITLES, Mention, by_post, holders, mentions_in
from webapp.ics.plan.people import names_all, names_of
from webapp.ics.plan.posts import CODES, SPECIALISTS, deputy_of, post_of, same_post
from webapp.ics.plan.words import says_nothing, words_of

MOST_HOLDERS = 2
"""Where more are qualified for a position, the roster does not tell who holds it."""


def positions(plan: Plan, drawing: Drawing) -> None:
    staffing = Staffing(plan, drawing)
    for path, title in ORGANIZATION_TITLES.items():
        staffing.name(path, staffing.by_post.get(post_of(title), ()))
    staffing.branches()
    staffing.divisions()
    staffing.people("commanders", ("IC",))
    staffing.people("agency_representatives", ("AREP",))
    staffing.people("technical_specialists", SPECIALISTS)


class Staffing:
    def __init__(self, plan: Plan, drawing: Drawing) -> None:
        self.roster, self.drawing = plan["ics211"], drawing
        self.by_post = by_post(mentions_in("ics211", plan))
        self.placed = named_on(drawing)

    def name(self, path: str, mentions: Iterable[Mention]) -> None:
        people = holders(self._free(mentions, path))
        if sum(not person.trainee for person in people) <= MOST_HOLDERS:
            self.drawing.put(path, names_of(people), names_all)

    def divisions(self) -> None:
        supervisors = self._by_unit("DIVS")
        listed = self.drawing.index("divisions.*.name", key_of)
        for key, mentions in supervisors.items():
            name = self._assignment(mentions[0])
            if key in listed and key:
                self.name(f"{listed[key][0]}.supervisor", mentions)
            elif is_division(name) and key_of(name) == key and self._free(mentions):
                [row] = self.drawing.place("divisions", {id_from("ics211", key): name})
                self.drawing.put(f"{row}.name", name, same_by(key_of))
                self.name(f"{row}.supervisor", mentions)

    def branches(self) -> None:
        listed = self.drawing.index("branches.*.name", branch_key_of)
        rows = {key: some[0] for key, some in listed.items()}
        for column, post in (("director", "OPBD"), ("deputy", deputy_of("OPBD"))):
            directors = self._by_unit(post)
            for key, mentions in directors.items():
                name = self._assignment(mentions[0])
                name = name if branch_key_of(name) == key else f"Branch {key.upper()}"
                if key and key not in rows and self._free(mentions):
                    [rows[key]] = self.drawing.place("branches", {id_from("ics211", key): name})
                    self.drawing.put(f"{rows[key]}.name", name, same_by(branch_key_of))
                if key and key in rows:
                    self.name(f"{rows[key]}.{column}", mentions)
            # With one branch or none so far, a director needs no assignment.
            if set(directors) == {""} and len(rows) <= 1 and len(self._free(directors[""])) == 1:
                if not rows:
                    [rows[""]] = self.drawing.place("branches", {id_from("ics211", "branch"): ""})
                self.name(f"{next(iter(rows.values()))}.{column}", directors[""])

    def people(self, rows: str, posts: Iterable[str]) -> None:
        """For a list that has a row for each person."""
        drawing, is_special = self.drawing, rows == "technical_specialists"
        vacant = drawing.index(f"{rows}.*.name", str.strip)[""]

        def own_rows(one: Mention) -> list[str]:
            held = self.placed.find(one.people[0])
            return [at.row for at in held if at.path.startswith(f"{rows}.")]

        def vacant_rows(one: Mention) -> list[str]:
            if is_special:
                specialties = ((row, drawing.target[f"{row}.specialty"]) for row in vacant)
                return [row for row, text in specialties if not text or post_of(text) == one.post]
            agencies = ("", self.roster[f"{one.row}.agency"])
            is_open = one.post == "IC"
            return [row for row in vacant if is_open or drawing.target[f"{row}.agency"] in agencies]

        wanted = {
            id_from("ics211", one.row): one
            for post in posts
            for one in self.by_post.get(post, ())
            if own_rows(one) or self._free([one])
        }
        for row, one in drawing.place(rows, wanted, own_rows, vacant_rows).items():
            drawing.put(f"{row}.name", names_of(one.people), names_all)
            if is_special:
                drawing.put(f"{row}.specialty", CODES[one.post], same_post)
            else:
                drawing.put(f"{row}.agency", self.roster[f"{one.row}.agency"])

    def _free(self, mentions: Iterable[Mention], path: str = "") -> list[Mention]:
        """Without those who hold another position on the form already."""
        held = ((one, {at.path for at in self.placed.find(one.people[0])}) for one in mentions)
        return [one for one, paths in held if not paths or path in paths]

    def _assignment(self, one: Mention) -> str:
        text = self.roster[f"{one.row}.assignment"].strip()
        return "" if says_nothing(text) else text

    def _by_unit(self, post: str) -> dict[str, list[Mention]]:
        """By the key of the division or branch in their title, or else in their assignment."""
        unit_of = key_of if post == "DIVS" else _branch_in
        found: dict[str, list[Mention]] = {}
        for held, mentions in self.by_post.items():
            for one in mentions if f"{held} ".startswith(f"{post} ") else ():
                key = held.removeprefix(post).strip() or unit_of(self._assignment(one))
                found.setdefault(key, []).append(one)
        return found


def _branch_in(assignment: str) -> str:
    """The key of "Branch II", "II" or "Branch II, night". "Operations" names no branch."""
    key = branch_key_of(assignment)
    if len(named := audience_of(tokens_of(assignment)).branches) == 1:
        return named.pop()
    return key if key.isdigit() or "branch" in words_of(assignment) else ""
