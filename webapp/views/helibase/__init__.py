"""The helibase's pages."""
