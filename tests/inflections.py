"""Small made-up languages, as rows of lemma, form and features."""

from random import Random


def stems(count, consonants="bdklmnrst", vowels="aiou", seed=0):
    chance, found = Random(seed), {}
    while len(found) < count:
        letters = [consonants, vowels] * chance.choice([1, 2, 2]) + [consonants]
        found["".join(map(chance.choice, letters))] = None
    return list(found)


def suffixing(count):
    return [(stem, stem + "en", "V;PST") for stem in stems(count)]


def harmonic(count):
    """In Cyrillic. The vowel of the suffix follows those of the stem."""
    back, front = (stems(count // 2, "бдкмнрст", vowels) for vowels in ("аоу", "еөү"))
    both = [[(b, b + "лар"), (f, f + "лер")] for b, f in zip(back, front, strict=True)]
    return [(*row, "N;PL") for rows in both for row in rows]


def prefixing(count):
    """In Georgian letters. Each class of noun swaps its own prefix for another."""
    classes = [("მუ", "ბა"), ("კი", "ვი"), ("ლე", "სო")] * count
    both = zip(stems(count, "ბდკლმნრსტ", "აეიოუ"), classes, strict=False)
    return [(one + stem, many + stem, "N;PL") for stem, (one, many) in both]


def saved(path, rows):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return path
