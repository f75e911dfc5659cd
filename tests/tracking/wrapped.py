"""A text inside what its author did not write."""


def as_gutenberg(text):
    return (
        "The Project Gutenberg eBook of A Tale\n\nAnyone may copy this file.\n\n"
        f"*** START OF THE PROJECT GUTENBERG EBOOK A TALE ***\n\n{text}\n"
        "*** END OF THE PROJECT GUTENBERG EBOOK A TALE ***\n\nThe licence would follow here.\n"
    )
