from webapp.commands import main

main(prog_name="airboss")
