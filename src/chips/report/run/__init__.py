"""What `train` reports: its page, its tables and its data files."""
