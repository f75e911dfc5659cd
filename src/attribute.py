import sys

from chips.cli.main import main

if __name__ == "__main__":
    sys.exit(main(["attribute", *sys.argv[1:]]))
