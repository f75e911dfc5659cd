"""The answer on a disputed text: its page, and its table and CSV."""
