"""One file for each check of the audit.

To add one, write a function here that returns `Finding`s of a new kind, and call it in
`chips.audit.examine.audit_corpus`. The summary, the JSON, the warnings and the report then show them.
"""
