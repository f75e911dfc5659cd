"""Did this one person write it? Scores, their calibration as likelihood ratios, and its validation."""
