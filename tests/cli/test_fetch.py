"""Every download here comes from a server that the test starts on 127.0.0.1."""

import socket
import threading
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

import acqsim
from acqsim.corpus.downloads import cache, connection, placing
from acqsim.corpus.downloads.catalogue import GITHUB, ORIGINS, Origin, Release, release_named
from acqsim.corpus.downloads.credits import credit_for

TOY = {"one.txt": b"Sent: Kim .\nSem: n:prop|Kim\n", "more/two.txt": b"Sent: it .\nSem: pro|it\n"}
TOY_ROOT = "/someone/toys/abc123/pairs/"
SECOND = TOY_ROOT + "more/two.txt"
UBL = "jimwhite/UBL/6bea73fa49905fd234a2f790081cddccec98a0f5/experiments"
UD2LF = "Lou1sM/CHILDES_UD2LF_2/85004c98f8226f33fe7964d245322acee4af4c0b/LF_files"
XSL = "kachergis/XSLmodels/79f7fdbdc3786fdfd6cc5ff36d87098cf4bd9e1d"
UPSTREAM = {
    "eve-pairs": "ida-szubert/ccg_acquisition/f5cc0dfc4d9e7b703f1b279b14198d986ad4f7e8/trainFiles",
    "adam-pairs": f"{UD2LF}/split_adam",
    "hagar-pairs": f"{UD2LF}/split_hagar",
    "geo880": UBL,
    "geo250": UBL,
    "cogs": "frankaging/ReCOGS/1b6eca8ff4dca5fd2fb284a7d470998af5083beb/variable_free",
    "xsl": f"{XSL}/data",
    "scenes": f"{XSL}/data-raw/data/FGT_data",
    "wordbank": "evaportelance/multilingual-aoa-prediction/"
    "c0724bc3f22dcebafb52dd8df6c10b8d70fef0e3/Analyses/data",
    "zorro": "phueb/Zorro/687ba433e91a3815e8204a8fc0cf0577303b1660/sentences/babyberta",
    "inflection": "sigmorphon/2022InflectionST/e96ceb622317930741913ecf3c31604a00aa44a6/part2",
    "wugs": "colincwilson/mingen/2c97f989cb1429839a62b4d2734a29afefb46c78/albrighthayes2003",
    "childes-gold": "UniversalDependencies/UD_English-CHILDES/"
    "1036d3e0348f4a3c867d2951ecc9228c0ca9095f/not-to-release/CHILDES_gold",
}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        self.server.asked.append(self.path)
        self.server.callers.add(self.client_address)
        if self.server.mishaps:
            self.refuse(*self.server.mishaps.pop(0))
            return
        self.close_connection = self.path in self.server.cut_short
        page = self.server.pages.get(self.path, 404)
        if isinstance(page, int):
            self.send_error(page)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(page)))
        self.end_headers()
        self.wfile.write(page[:5] if self.path in self.server.cut_short else page)

    def refuse(self, status, retry_after=None):
        """With no status, it hangs up."""
        self.close_connection = not status
        if status:
            self.send_response(status)
            self.send_header("Content-Length", "0")
            if retry_after:
                self.send_header("Retry-After", retry_after)
            self.end_headers()

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    """Used by every test, and named as the mirror, so that none can ask GitHub."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.pages, server.asked, server.cut_short = {}, [], set()
        server.mishaps, server.callers, server.pauses = [], set(), []
        monkeypatch.setattr(connection, "time", SimpleNamespace(sleep=server.pauses.append))
        server.address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("ACQSIM_MIRROR", server.address)
        monkeypatch.setenv("ACQSIM_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(cache, "GITHUB", f"{server.address}/github")
        monkeypatch.chdir(tmp_path)
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def toy(server, monkeypatch):
    """Two small files take the place of the corpus of that name."""
    checksums = {file: sha256(data).hexdigest() for file, data in TOY.items()}
    release = Release("eve-pairs", Origin("someone/toys", "abc123", "pairs"), checksums)
    monkeypatch.setattr("acqsim.api.fetching.release_named", lambda name: release)
    server.pages.update({TOY_ROOT + file: data for file, data in TOY.items()})
    return release.name


def content(folder):
    paths = filter(Path.is_file, Path(folder).rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_fetch_fills_corpora_and_says_whom_to_cite(command, toy):
    done = command("fetch", toy, "--quiet")
    assert (done.status, done.err) == (0, "")
    assert str(Path("corpora/eve-pairs")) in done.out
    assert "Brown (1973)" in done.out and "MacWhinney (2000)" in done.out
    assert content("corpora/eve-pairs") == TOY
    assert len(acqsim.read_corpus("corpora/eve-pairs")) == 2


def test_only_what_the_cache_lacks_is_downloaded(server, toy):
    acqsim.fetch(toy, "first")
    assert content(acqsim.fetch(toy, "second").folder) == TOY
    assert len(server.asked) == 2
    Path("cache/eve-pairs/more/two.txt").write_text("damaged")
    assert content(acqsim.fetch(toy, "third").folder) == TOY
    assert server.asked[2:] == [SECOND]


def test_a_folder_is_completed_and_keeps_its_other_files(server, toy):
    Path("here").mkdir()
    Path("here/one.txt").write_bytes(TOY["one.txt"])
    Path("here/notes").write_bytes(b"mine")
    acqsim.fetch(toy, "here")
    assert content("here") == {**TOY, "notes": b"mine"}
    assert server.asked == [SECOND]


def test_an_edited_file_is_not_overwritten(command, toy):
    edited = acqsim.fetch(toy).folder / "one.txt"
    edited.write_text("corrected")
    done = command("fetch", toy)
    assert (done.status, edited.read_text()) == (1, "corrected")
    assert "one.txt differs from the published file" in done.err


def test_the_option_comes_before_the_variable_and_that_before_github(
    command, server, toy, monkeypatch
):
    command("fetch", toy, "--mirror", f"{server.address}/option/")
    monkeypatch.delenv("ACQSIM_MIRROR")
    command("fetch", toy)
    assert server.asked == [f"/option{TOY_ROOT}one.txt", f"/github{TOY_ROOT}one.txt"]


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (404, "no such file (404)"),
        (503, "status 503"),
        (b"<html>Please log in</html>", "wrong checksum"),
        (None, "broke off"),
    ],
)
def test_a_failed_download_leaves_no_corpus_and_can_be_resumed(command, server, toy, page, message):
    if page is None:
        server.cut_short.add(SECOND)
    else:
        server.pages[SECOND] = page
    done = command("fetch", toy, "--quiet")
    assert (done.status, done.out, len(done.err.splitlines())) == (1, "", 1)
    assert message in done.err and SECOND in done.err
    assert content(".") == {"cache/eve-pairs/one.txt": TOY["one.txt"]}

    server.cut_short.clear()
    server.pages[SECOND] = TOY["more/two.txt"]
    assert content(acqsim.fetch(toy).folder) == TOY
    assert server.asked.count(TOY_ROOT + "one.txt") == 1


def test_one_connection_serves_every_file_and_waits_as_it_is_told(server, toy):
    server.mishaps += [(429, "7"), (503,)]
    assert content(acqsim.fetch(toy).folder) == TOY
    assert (server.pauses, len(server.callers)) == ([7, connection.PAUSES[1]], 1)


def test_a_dropped_connection_is_made_again(server, toy):
    server.mishaps += [(None,), (None,)]
    assert content(acqsim.fetch(toy).folder) == TOY


def test_a_long_wait_is_left_to_the_user(command, server, toy):
    server.mishaps.append((429, "3600"))
    assert "Try in 3,600 s" in command("fetch", toy).err
    assert server.pauses == []


def test_a_proxy_that_fails_is_named_without_its_password(command, toy, monkeypatch):
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        proxy = f"127.0.0.1:{dead.getsockname()[1]}"
        monkeypatch.setenv("http_proxy", f"http://kim:secret@{proxy}")
        monkeypatch.setenv("no_proxy", "elsewhere.invalid")
        error = command("fetch", toy).err
    assert f"the proxy {proxy} failed" in error and "secret" not in error


@pytest.mark.parametrize(("listens", "message"), [(False, "be reached"), (True, "no answer")])
def test_a_dead_server_is_explained(command, toy, monkeypatch, listens, message):
    monkeypatch.setattr(connection, "TIMEOUT_SECONDS", 0.1)
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        if listens:
            dead.listen()
        done = command("fetch", toy, "--mirror", f"http://127.0.0.1:{dead.getsockname()[1]}")
    assert done.status == 1
    assert message in done.err and "Check the network" in done.err


def test_an_interrupted_copy_leaves_no_folder(toy, monkeypatch):
    write = placing.atomic_writer

    def write_the_first_only(path):
        if path.name == "two.txt":
            raise KeyboardInterrupt
        return write(path)

    monkeypatch.setattr(placing, "atomic_writer", write_the_first_only)
    with pytest.raises(KeyboardInterrupt):
        acqsim.fetch(toy)
    assert list(Path("corpora").iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["eve-pair"], "Did you mean 'eve-pairs'"),
        (["geo880", "--mirror", "some/folder"], "starts with http"),
        (["geo880", "--mirror", ""], "starts with http"),
        (["geo880", "--out", "cache"], "is a file"),
        (["geo880"], "Name another folder with ACQSIM_CACHE"),
    ],
)
def test_a_mistake_is_found_before_any_download(command, server, arguments, message):
    Path("cache").touch()
    done = command("fetch", *arguments)
    assert (done.status, server.asked) == (1, [])
    assert message in done.err


def test_the_catalogue_is_complete():
    counts = {name: len(release_named(name).checksums) for name in ORIGINS}
    assert counts == dict(
        zip(UPSTREAM, (20, 20, 60, 12, 172, 4, 1, 3, 1, 23, 20, 2, 9), strict=True)
    )
    assert all(map(credit_for, ORIGINS))
    assert GITHUB == "https://raw.githubusercontent.com"


# A local copy of COGS or Zorro may hold only a sample of its test sentences.
@pytest.mark.parametrize("name", [name for name in UPSTREAM if name not in ("cogs", "zorro")])
def test_the_shipped_checksums_are_those_of_the_real_files(server, real_data, name):
    real = content(real_data(name))
    server.pages.update({f"/{UPSTREAM[name]}/{file}": data for file, data in real.items()})
    fetched = acqsim.fetch(name)
    assert content(fetched.folder) == {file: real[file] for file in release_named(name).checksums}
    assert fetched.files == len(content(fetched.folder))
