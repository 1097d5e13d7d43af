"""An administrator's pages about the server itself."""
