# The public ro-stories corpus: a folder, a zip, or the release's table.
preset: ro_stories
name: ro_stories
language: ro
diacritics: ăâîșțĂÂÎȘȚ
