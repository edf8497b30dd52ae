import pytest

from vypiska.render.delimited_syntax import Delimited


@pytest.mark.parametrize("encoding", ["utf-8", "UTF-8", "utf8", "windows-1251"])
def test_cyrillic_is_carried_however_the_encoding_is_spelt(encoding):
    assert Delimited(encoding).barred.findall("Рога\tи копыта") == ["\t"]
