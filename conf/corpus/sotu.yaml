# State of the Union addresses of the presidents who gave seven or more. Needs no download.
preset: sotu
name: sotu
language: en
min_works: 7
