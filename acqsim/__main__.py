"""The entry point of `acqsim` and `python -m acqsim`."""

import sys

_INTERRUPTED = 130


def start() -> None:
    # After Ctrl-C, joblib's helper process can complain of a lock that is already gone.
    sys.warnoptions.append("ignore:resource_tracker")
    try:
        from acqsim.cli.main import main
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    main()


if __name__ == "__main__":
    start()
