# Your own texts: see docs/corpora.md.
preset: custom
name: custom
