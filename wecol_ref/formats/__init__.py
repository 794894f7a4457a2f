"""File formats. Each reader yields an `EdgeList` of text, and `building` makes it an instance."""
