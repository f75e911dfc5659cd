"""The three questions as functions. The commands and the app are shells around them."""
