"""The templates that build a form from a tree.

Phrases nest without end, but each module imports only those after it here: utterances, clauses,
predicates, nominals, relatives, modifiers, subordinates, scope. A template that meets a larger
phrase inside its own hands it to `Workspace.nested`.
"""
