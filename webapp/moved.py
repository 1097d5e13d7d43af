"""Where each module and public name of an earlier release has gone. `released` serves them.

A key is a module, or `module:name`, as it was released. A value is a module, or `module:name` if
the name has changed too.
"""

MOVED = {
    "webapp.ics.plan.flows.channels:BETWEEN_UNITS": "webapp.retired",
    "webapp.ics.plan.flows.channels:EVERYONE": "webapp.ics.plan.audience",
    "webapp.ics.plan.flows.channels:FOR_ALL": "webapp.ics.plan.reach",
    "webapp.ics.plan.flows.channels:PLURAL": "webapp.retired",
    "webapp.ics.plan.flows.personnel:MOST_HOLDERS": "webapp.ics.plan.flows.staffing",
    "webapp.ics.plan.flows.personnel:positions": "webapp.ics.plan.flows.staffing",
    "webapp.store.incidents:LINE_CHARACTERS": "webapp.store.starting",
    "webapp.store.incidents:time_zones": "webapp.store.starting",
    "webapp.store.edits:check_against": "webapp.store.operations",
    "webapp.store.receiving:TYPING": "webapp.store.operations",
    "webapp.store.receiving:position_for": "webapp.store.operations",
    "webapp.store.remarks:OPS": "webapp.store.operations:REMARKS",
    "webapp.store.rewriting:CHANGES": "webapp.store.operations",
}
