from pathlib import Path

from acqsim.generator import generate_transcripts


def test_generate_writes_chat(command):
    settings = ["--order", "OVS", "--utterances", 40, "--seed", 2]
    done = command("generate", "--out", "g", "--format", "chat", *settings)
    assert done == (0, "Wrote 40 generated utterances in 20 files: g\n", "")
    written = {path.name: path.read_text("utf-8") for path in Path("g").iterdir()}
    assert written == generate_transcripts("OVS", 40, 2)


def test_two_formats_in_one_folder_get_a_warning(command):
    command("generate", "--out", "g", "--utterances", 20, "--format", "chat")
    assert "both would be read" in command("generate", "--out", "g", "--utterances", 20).err


def test_an_unknown_format_writes_nothing(command):
    done = command("generate", "--out", "g", "--format", "cha")
    assert (done.status, Path("g").exists()) == (1, False)
    assert "Did you mean 'chat'" in done.err
