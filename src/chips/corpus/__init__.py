"""From texts to a corpus: authors, works, splits and the presets."""
