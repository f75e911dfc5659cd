"""Errors that a user can put right."""


class ChipsError(ValueError):
    """A user's mistake. The message names the file or key, the cause and the remedy.

    The commands print it without a traceback and exit 2.
    """


def require_format(what: str, found: object, supported: int) -> None:
    """Refuse stored data whose format version this program does not know."""
    if not isinstance(found, int) or isinstance(found, bool) or found < 1:
        raise ChipsError(f"{what} has no valid format version (found {found!r}). Restore it from a copy.")
    if found > supported:
        raise ChipsError(
            f"{what} has format {found}, which is newer than this program reads (format {supported}). "
            "Upgrade CHiPS to open it; it was left as it is."
        )
