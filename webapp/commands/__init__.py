"""The `airboss` command. Each subcommand is the function `command` in the module of its name."""

from importlib import import_module
from pkgutil import iter_modules

import click


class Subcommands(click.Group):
    """Imports only the subcommand that runs, so that `check` does not wait for Flask."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [module.name for module in iter_modules(__path__) if module.name[0] != "_"]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command


@click.group(cls=Subcommands)
@click.version_option(package_name="airboss")
def main() -> None:
    """Offline-first ICS forms for incident management teams."""
