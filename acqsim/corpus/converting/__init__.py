"""From the utterances of transcripts to pairs, by way of the converter."""
