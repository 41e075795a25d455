"""The entry point of `acqsim` and `python -m acqsim`."""

import gc
import sys

from acqsim.support.memory import rare_collections

_INTERRUPTED = 130


@rare_collections()
def start() -> None:
    # After Ctrl-C, joblib's helper process can complain of a lock that is already gone.
    sys.warnoptions.append("ignore:resource_tracker")
    try:
        from acqsim.cli.main import main
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    try:
        main()
    finally:
        # Else Python would spend seconds on freeing the caches, one object at a time.
        gc.freeze()


if __name__ == "__main__":
    start()
