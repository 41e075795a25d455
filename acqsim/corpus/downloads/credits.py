"""Whom to cite for the well-known corpora."""

_CHILDES = "CHILDES data come under TalkBank's ground rules: cite also MacWhinney (2000)."
_GEOQUERY = (
    "Zelle & Mooney (1996); Zettlemoyer & Collins (2005); Wong & Mooney (2006); "
    "Kwiatkowski et al. (2010)."
)
CREDITS = {
    "eve-pairs": "Brown (1973); Sagae et al. (2004); Kwiatkowski et al. (2012); "
    f"Abend et al. (2017). {_CHILDES}",
    "eve-chat": f"Brown (1973); Sagae et al. (2004). {_CHILDES}",
    "adam-pairs": f"Brown (1973); Szubert et al. (2024). {_CHILDES}",
    "hagar": f"Berman; Szubert et al. (2024). {_CHILDES}",
    "childes-conllu": "Brown (1973); Yang, Ju, Bu, Liu & Schneider (2025); "
    f"Liu & Prud'hommeaux (2021). {_CHILDES}",
    "childes-gold": f"Yang, Ju, Bu, Liu & Schneider (2025), and the corpora's authors. {_CHILDES}",
    "ud-treebanks": "The Universal Dependencies treebanks English-ParTUT (Bosco & Sanguinetti), "
    "French-Sequoia (Candito et al.), Indonesian-GSD (McDonald, Nivre & Zeman) and "
    "Portuguese-Bosque (Rademaker et al.).",
    "geo880": _GEOQUERY,
    "geo250": _GEOQUERY,
    "cogs": "Kim & Linzen (2020); Wu, Manning & Potts (2023).",
    "xsl": "Kachergis, Yu, Shiffrin and others; collected by Kachergis & Frank.",
    "scenes": f"Rollins; Frank, Goodman & Tenenbaum (2009). {_CHILDES}",
    "wordbank": "Frank, Braginsky, Yurovsky & Marchman (2017); "
    "Portelance, Duan, Frank & Lupyan (2023).",
    "zorro": "Huebner, Sulem, Fisher & Roth (2021).",
    "inflection": "Kodner & Khalifa (2022), for SIGMORPHON; UniMorph.",
    "wugs": "Albright & Hayes (2003); CELEX.",
    "atis": "Dahl et al. (1994); Zettlemoyer & Collins (2007); Guo et al. (2020).",
}


def credit_for(corpus_name: str) -> str:
    """The credit for a corpus that has a well-known name, or an empty text."""
    return next((text for name, text in CREDITS.items() if corpus_name.startswith(name)), "")
