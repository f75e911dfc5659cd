# ro-stories without the inserted "Povești de AUTHOR - TITLE" strings.
preset: ro_stories_ap_clean
name: ro_stories_ap_clean
language: ro
diacritics: ăâîșțĂÂÎȘȚ
