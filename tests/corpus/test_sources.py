import pytest

from acqsim.corpus.sources import Text, describe, stray_reason


@pytest.mark.parametrize("name", ["0metadata.cdc", "Demo/0metadata.cdc", "0types.txt", "a.cut"])
def test_talkbanks_side_files_are_passed_over(name):
    assert stray_reason(name) is not None
    assert stray_reason("Demo/020304.cha") is None


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_talkbanks_xml_is_named_with_a_way_out(encoding):
    xml = '<?xml version="1.0"?>\n<CHAT Lang="eng"></CHAT>'.encode(encoding)
    assert "TalkBank's XML; download the corpus's CHAT" in describe(xml)


def test_a_code_page_is_reported_once_however_often_lines_are_read(caplog):
    text = Text("kim.cha", "kim.cha", "the Zoé\r\n\r\nswims".encode("cp1252"))
    assert text.lines == text.lines == ["the Zoé", "", "swims"]
    assert len(caplog.records) == 1
