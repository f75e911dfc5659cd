# ROST's ten authors in the public ro-stories corpus.
preset: ro_stories_10
name: ro_stories_10
language: ro
diacritics: ăâîșțĂÂÎȘȚ
authors: [Creanga, Delavrancea, Eminescu, Filimon, Garleanu, Ispirescu, Oltean, Plugaru, Rebreanu, Slavici]
