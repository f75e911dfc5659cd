"""Apart from the package's front door, which imports from every layer."""

__version__ = "1.2.0"
