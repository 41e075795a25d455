"""UDPipe's training, as a program of its own: python -m … TREES MODEL TOKENISER TAGGER PARSER

It heeds no Ctrl-C and tells its progress only on standard error, so it needs its own process.
"""

import sys
from pathlib import Path


def main(trees: str, model: str, *options: str) -> None:
    from ufal import udpipe

    reader, error = udpipe.InputFormat.newConlluInputFormat(), udpipe.ProcessingError()
    reader.setText(Path(trees).read_text("utf-8"))
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.append(sentence)
    if not error.occurred():
        made = udpipe.Trainer.train(
            "morphodita_parsito", sentences, udpipe.Sentences(), *options, error
        )
    if error.occurred():
        sys.exit(error.message)
    Path(model).write_bytes(made)


if __name__ == "__main__":
    main(*sys.argv[1:])
