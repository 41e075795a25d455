"""The grammar for spoken requests such as those of ATIS: ellipsis, metonymy and events."""
