"""The templates that build a form from a tree. They call each other as phrases nest."""
