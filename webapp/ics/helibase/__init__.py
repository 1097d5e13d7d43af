"""The helibase log: what its events add up to. `static/js/ics/helibase/` is its twin."""
