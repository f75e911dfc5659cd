# The paper's cleaned ro-stories, ready-made or rebuilt from ro-stories: see docs/corpora.md.
preset: ro_stories_ap_clean
name: ro_stories_ap_clean
language: ro
diacritics: ăâîșțĂÂÎȘȚ
