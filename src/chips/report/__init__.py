"""Tables, figures and pages. The toolkit is here, and each page has a folder."""
