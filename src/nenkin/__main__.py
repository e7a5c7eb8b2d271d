"""`python -m nenkin`."""

from nenkin.cli import main

if __name__ == "__main__":
    main()
