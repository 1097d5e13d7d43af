"""What people write under an aircraft's "Available" in place of a time.

These are patterns, so that they reach the device inside the form's declaration.
"""

_IN_SERVICE = (
    r"\d{4}\b|\d\d?:\d\d|\d{3} ?(?:- ?\d|,|$)|avail|ready|up\b|(?:back )?in service|no maint"
)
_GROUNDED = (
    r"days?[ -]?off|d/o|rdo|off[ -]duty|timed out|no (?:pilot|crew)|pilot (?:off|rest)"
    r"|maint[a-z]*|mtc|mx|mech(?:anical)?|inspection|(?:50|100)[ -]?(?:hr|hour)|repairs?"
    r"|o\.?o\.?s|o/s|u/s|aog|out[ -]of[ -]s(?:er)?vi?ce?|unserviceable|grounded|down"
    r"|un-?avail[a-z]*|not (?:avail[a-z]*|flying|in service|here|arrived)"
    r"|on[ -]order|released?|demob[a-z]*|reassigned"
)
_ALONE = r"off|out|ordered|n/?a|none|no"
_LATER = r"\.?,? \(?(?:tomorrow|tonight|after|at|from|starting|due|@|done|complete)"

CANNOT_FLY = (
    rf"^(?:{_ALONE})(?: today)?\.?$|^(?:off|out) (?:until|till?)\b"
    rf"|^(?!{_IN_SERVICE}).{{0,60}}?\b(?:{_GROUNDED})\b(?!{_LATER})"
)
"""Day off, maintenance, out of service, on order or released. "Released at 1800" still flies."""

ORDERED_AS_NEEDED = (
    r"\b(?:order(?:ed)?|request(?:ed)?) (?:thr(?:ough|u)|via|by|from|with|as)\b"
    r"|\b(?:as (?:needed|required|ordered|requested)|(?:on|upon|by) request|on[ -](?:order|call))\b"
    r"|^o/r$"
)
"""The row stands for whichever aircraft is sent, so it has no N-number yet."""

USUAL = (
    "Day off",
    "Maintenance",
    "Out of service",
    "On order",
    "Released",
    "IA only",
    "Order through ATGS",
    "O/R",
    "TBD",
)
