# The paper's benchmark. Its authors give the texts out on request.
preset: rost
name: rost
language: ro
diacritics: ăâîșțĂÂÎȘȚ
