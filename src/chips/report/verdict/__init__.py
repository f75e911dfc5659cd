"""What `verify` prints, and its page."""
