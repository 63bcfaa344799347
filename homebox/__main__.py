from homebox.cli import main

main(prog_name="homebox")
