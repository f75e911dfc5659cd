"""What is measured once in each text."""
