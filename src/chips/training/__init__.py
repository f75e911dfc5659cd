"""The `train` command as a function: reading, the protocol, tracking and the run's files, in order."""
