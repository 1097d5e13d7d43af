"""Counts the steps of a pattern's search, so that a test of its growth needs no clock.

It backtracks as `re` does, over the tree that `re` parses, and knows only what the tests need.
"""

import re
from re import _compiler, _parser


def steps(pattern, text, method="search"):
    """How often a single character or a boundary is tried. `search` stands for `findall` too."""
    count = 0
    primitives = {}

    def sequence(nodes, at):
        """Each place where the nodes can end, in the order in which `re` tries them."""
        if not nodes:
            yield at
            return
        for end in one(nodes[0], at):
            yield from sequence(nodes[1:], end)

    def one(node, at):
        nonlocal count
        match str(node[0]), node[1]:
            case "SUBPATTERN", (*_, inner):
                yield from sequence(list(inner), at)
            case "BRANCH", (_, choices):
                for choice in choices:
                    yield from sequence(list(choice), at)
            case "MAX_REPEAT" | "POSSESSIVE_REPEAT" as kind, (least, most, inner):
                ends = [at]
                while len(ends) <= most:
                    if (end := next(sequence(list(inner), ends[-1]), at)) <= ends[-1]:
                        break
                    ends.append(end)
                yield from ends[least:][::-1][: 1 if kind == "POSSESSIVE_REPEAT" else None]
            case "ASSERT_NOT", (1, inner):
                if next(sequence(list(inner), at), None) is None:
                    yield at
            case _:
                count += 1
                if id(node) not in primitives:
                    alone = _parser.SubPattern(tree.state, [node])
                    primitives[id(node)] = _compiler.compile(alone, pattern.flags)
                if found := primitives[id(node)].match(text, at):
                    yield found.end()

    tree = _parser.parse(pattern.pattern, pattern.flags & ~re.UNICODE)
    start = 0
    while start <= (len(text) if method == "search" else 0):
        start = max(next(sequence(list(tree), start), 0), start + 1)
    return count
