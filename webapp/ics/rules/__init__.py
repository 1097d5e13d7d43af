"""The kinds of rule that a form can declare."""
