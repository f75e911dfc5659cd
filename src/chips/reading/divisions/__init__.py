"""A text's own acts, scenes and chapters: from the readers' `outline`, by `names`, to `labels`."""
