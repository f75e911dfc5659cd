"""The public functions that are not questions. They lie above `cli`, which composes a training's keys."""
