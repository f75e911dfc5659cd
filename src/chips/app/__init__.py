"""The local pages of `chips app`. They gather files and settings, and call what the commands call."""
