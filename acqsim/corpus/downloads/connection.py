"""One connection to a server, which asks again after a passing failure."""

import time
from pathlib import Path
from urllib.parse import urlsplit

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

TIMEOUT_SECONDS = 30.0
PAUSES = (1.0, 2.0, 4.0, 8.0)
"""The seconds before each further attempt, unless the server names them."""
LONGEST_PAUSE = 120.0
TRY_A_MIRROR = "name a mirror with --mirror or ACQSIM_MIRROR"
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_PASSING_ERRORS = (
    requests.ConnectionError,
    requests.Timeout,
    requests.exceptions.ChunkedEncodingError,
)


class Connection(requests.Session):
    def download(self, address: str, path: str, _: object = None) -> None:
        """A downloader, as pooch calls it."""
        for usual_pause in (*PAUSES, None):
            try:
                with self.get(address, timeout=TIMEOUT_SECONDS, stream=True) as response:
                    if not response.ok:
                        _ = response.content  # Read to its end, or the connection is closed.
                    response.raise_for_status()
                    with Path(path).open("wb") as file:
                        file.writelines(response.iter_content(2**16))
                return
            except requests.RequestException as error:
                pause = _asked_pause(error) or usual_pause or 0
                if usual_pause is None or not _may_pass(error) or pause > LONGEST_PAUSE:
                    raise
                time.sleep(pause)


def _may_pass(error: requests.RequestException) -> bool:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        return error.response.status_code in _PASSING_STATUSES
    is_insecure = isinstance(error, requests.exceptions.SSLError)
    return isinstance(error, _PASSING_ERRORS) and not is_insecure


def _asked_pause(error: requests.RequestException) -> float:
    """The seconds that Retry-After gives, as a number or a date; 0 without it."""
    header = "" if error.response is None else error.response.headers.get("Retry-After", "")
    try:
        return Retry().parse_retry_after(header)
    except InvalidHeader:
        return 0


def explain(error: requests.RequestException, address: str) -> str:
    status = 0 if error.response is None else error.response.status_code
    proxy = requests.utils.select_proxy(address, requests.utils.get_environ_proxies(address))
    # The host alone, since a proxy's address may hold a password.
    host = (
        urlsplit(proxy if "//" in proxy else f"//{proxy}").netloc.rpartition("@")[2]
        if proxy
        else ""
    )
    if host and (isinstance(error, requests.exceptions.ProxyError) or status == 407):
        return f"the proxy {host} failed or refused. Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY."
    server = f"the server, through the proxy {host}," if host else "the server"
    if status == requests.codes.not_found:
        return f"{server} has no such file (404). If it has moved, {TRY_A_MIRROR}."
    if status:
        when = f"in {pause:,.0f} s" if (pause := _asked_pause(error)) else "later"
        return f"{server} answered with status {status}. Try {when}, or {TRY_A_MIRROR}."
    if isinstance(error, requests.Timeout):
        problem = f"{server} gave no answer within {TIMEOUT_SECONDS:g} s"
    elif isinstance(error, requests.exceptions.SSLError):
        problem = "no secure connection could be made"
    elif isinstance(error, requests.ConnectionError):
        problem = f"{server} cannot be reached"
    else:
        problem = "the transfer broke off"
    return f"{problem}. Check the network and try again, or {TRY_A_MIRROR}."
