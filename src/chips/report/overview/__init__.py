"""The page, figures and files that show how texts group."""
