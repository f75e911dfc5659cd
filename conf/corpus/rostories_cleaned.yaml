# The union of ROST and ro_stories_ap_clean, ready-made or built with rost_path.
preset: rostories_cleaned
name: rostories_cleaned
language: ro
diacritics: ăâîșțĂÂÎȘȚ
